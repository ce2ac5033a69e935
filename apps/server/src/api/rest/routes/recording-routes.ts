import {
  madeFileSchema,
  recordingRequestSchema,
  recordingSummarySchema,
  replayReportSchema,
  specRequestSchema,
} from '@driverbench/protocol';
import { z } from 'zod';
import { validated } from '../../../core/validation.ts';
import { pcapngOf } from '../../../testing-tools/recordings/pcapng.ts';
import type { RecordingConverter } from '../../../testing-tools/recordings/recording-converter.ts';
import type { RecordingStore } from '../../../testing-tools/recordings/recording-store.ts';
import { jsonIn } from '../router/request-body.ts';
import { BYTES, type Route, route } from '../router/router.ts';

const role = 'developer';

export function recordingRoutes(store: RecordingStore, converter: RecordingConverter): Route[] {
  return [
    route(
      'GET',
      '/recordings',
      { summary: 'List the recordings', gives: z.array(recordingSummarySchema), role },
      () => store.list(),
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
      ({ body, addToAudit }) => {
        const request = validated(recordingRequestSchema, jsonIn(body) ?? {});
        addToAudit({ module: request.module });
        return store.start(request);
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
      ({ params }) => store.stop(params.id),
    ),
    route(
      'GET',
      '/recordings/:id',
      { summary: 'Download a recording', gives: BYTES, role },
      async ({ params: { id }, response }) => {
        const bytes = await store.bytes(id);
        response.attachment(`${id}.jsonl`);
        return bytes;
      },
    ),
    route(
      'GET',
      '/recordings/:id/pcapng',
      { summary: "Export a recording's traffic as pcapng", gives: BYTES, role },
      async ({ params: { id }, response }) => {
        const bytes = pcapngOf(await store.read(id));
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
      ({ params }) => store.remove(params.id),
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
      async ({ params }) => converter.replay(await store.read(params.id)),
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
      async ({ params, body, addToAudit }) => {
        const { evenIfFailing } = validated(specRequestSchema, jsonIn(body) ?? {});
        const made = await converter.makeSpec(await store.read(params.id), evenIfFailing);
        if (made.line) addToAudit({ file: made.file });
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
      async ({ params, addToAudit }) => {
        const made = await converter.makeSimulator(await store.read(params.id));
        addToAudit({ file: made.file });
        return made;
      },
    ),
  ];
}
