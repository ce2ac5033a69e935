import { specReportSchema, specSelectionSchema } from '@driverbench/protocol';
import type { SpecRunner } from '../specs/spec-runner.ts';
import { validated } from '../validation.ts';
import { jsonIn } from './request-body.ts';
import { type Route, route } from './route.ts';

export function specRoutes(specs: SpecRunner): Route[] {
  return [
    route(
      'POST',
      '/specs/run',
      {
        summary: 'Run specs',
        takes: specSelectionSchema,
        gives: specReportSchema,
        role: 'developer',
        audit: () => ['run-specs', {}],
      },
      ({ body, note }) => {
        const selection = validated(specSelectionSchema, jsonIn(body) ?? {});
        note({ file: selection.file });
        return specs.run(selection);
      },
    ),
  ];
}
