import {
  madeFileSchema,
  recordingRequestSchema,
  recordingSummarySchema,
  replayReportSchema,
  specRequestSchema,
} from '@driverbench/protocol';
import { z } from 'zod';
import { pcapngOf } from '../recordings/pcapng.ts';
import type { RecordingShelf } from '../recordings/recording-shelf.ts';
import type { RecordingStudio } from '../recordings/recording-studio.ts';
import { validated } from '../validation.ts';
import { jsonIn } from './request-body.ts';
import { BYTES, type Route, route } from './route.ts';

const role = 'developer';

export function recordingRoutes(shelf: RecordingShelf, studio: RecordingStudio): Route[] {
  return [
    route(
      'GET',
      '/recordings',
      { summary: 'List the recordings', gives: z.array(recordingSummarySchema), role },
      () => shelf.list(),
    ),
    route(
      'POST',
      '/recordings',
      {
        summary: 'Start recording a module, or save a range of its trace',
        takes: recordingRequestSchema,
        gives: recordingSummarySchema,
        role,
        audit: () => ['record', {}],
      },
      ({ body, note }) => {
        const request = validated(recordingRequestSchema, jsonIn(body) ?? {});
        note({ module: request.module });
        return shelf.start(request);
      },
    ),
    route(
      'POST',
      '/recordings/:id/stop',
      {
        summary: 'Stop a recording',
        gives: recordingSummarySchema,
        role,
        audit: ({ id }) => ['stop', { recording: id }],
      },
      ({ params }) => shelf.stop(params.id),
    ),
    route(
      'GET',
      '/recordings/:id',
      { summary: 'Download a recording', gives: BYTES, role },
      async ({ params: { id }, response }) => {
        const bytes = await shelf.bytes(id);
        response.attachment(`${id}.jsonl`);
        return bytes;
      },
    ),
    route(
      'GET',
      '/recordings/:id/pcapng',
      { summary: "Export a recording's traffic as pcapng", gives: BYTES, role },
      async ({ params: { id }, response }) => {
        const bytes = pcapngOf(await shelf.read(id));
        response.attachment(`${id}.pcapng`);
        return bytes;
      },
    ),
    route(
      'DELETE',
      '/recordings/:id',
      {
        summary: 'Delete a recording',
        gives: z.void(),
        role,
        audit: ({ id }) => ['delete', { recording: id }],
      },
      ({ params }) => shelf.remove(params.id),
    ),
    route(
      'POST',
      '/recordings/:id/replay',
      {
        summary: 'Replay a recording against its driver as it is now',
        gives: replayReportSchema,
        role,
        audit: ({ id }) => ['replay', { recording: id }],
      },
      async ({ params }) => studio.replay(await shelf.read(params.id)),
    ),
    route(
      'POST',
      '/recordings/:id/spec',
      {
        summary: 'Make a spec from a recording',
        takes: specRequestSchema,
        gives: madeFileSchema,
        role,
        audit: ({ id }) => ['make-spec', { recording: id }],
      },
      async ({ params, body, note }) => {
        const { evenIfFailing } = validated(specRequestSchema, jsonIn(body) ?? {});
        const made = await studio.makeSpec(await shelf.read(params.id), evenIfFailing);
        if (made.line) note({ file: made.file });
        return made;
      },
    ),
    route(
      'POST',
      '/recordings/:id/simulator',
      {
        summary: 'Make a simulator from a recording',
        gives: madeFileSchema,
        role,
        audit: ({ id }) => ['make-simulator', { recording: id }],
      },
      async ({ params, note }) => {
        const made = await studio.makeSimulator(await shelf.read(params.id));
        note({ file: made.file });
        return made;
      },
    ),
  ];
}
