import type { SourceLocation } from '@driverbench/protocol';
import { fileName } from '../../ui/formatting.ts';
import { useTabs } from './working-set.ts';

export function SourceLink({ source }: { source: SourceLocation }) {
  const reveal = useTabs((tabs) => tabs.reveal);
  const { file, line, column } = source;
  return (
    <button type="button" className="link" title={`${file}:${line}:${column}`} onClick={() => reveal(source)}>
      {fileName(file)}:{line}
    </button>
  );
}
