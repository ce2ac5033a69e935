import { useEffect } from 'react';
import type { FileModels } from '../editor/file-models.ts';
import { LineMarks } from '../editor/line-marks.ts';
import { useStandings } from './spec-context.ts';

/** Marks the line at which a spec failed, and the driver's line if that threw, until an edit makes it stale. */
export function useSpecMarks(models: FileModels): void {
  const standings = useStandings();

  useEffect(() => {
    const places = standings.flatMap(({ outcome: { failure, runs }, stale }) =>
      // What keeps a file from compiling is marked already.
      !failure || stale || runs === 0
        ? []
        : [failure.source, failure.driverSource].flatMap((source) =>
            source ? { ...source, message: failure.message } : [],
          ),
    );
    const drawn = [...models].flatMap(([path, { model }]) => {
      const own = new Map(places.filter(({ file }) => file === path).map((place) => [place.line, place]));
      if (own.size === 0) return [];
      const marks = new LineMarks(model);
      marks.set([...own.values()].map((place) => ({ ...place, text: undefined, severity: 'error' })));
      return marks;
    });
    return () => {
      for (const marks of drawn) marks.set([]);
    };
  }, [models, standings]);
}
