import { specReportSchema, specSelectionSchema } from '@driverbench/protocol';
import { validated } from '../../../core/validation.ts';
import type { SpecRunner } from '../../../testing-tools/specs/spec-runner.ts';
import { jsonIn } from '../router/request-body.ts';
import { type Route, route } from '../router/router.ts';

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
      ({ body, addToAudit }) => {
        const selection = validated(specSelectionSchema, jsonIn(body) ?? {});
        addToAudit({ file: selection.file });
        return specs.run(selection);
      },
    ),
  ];
}
