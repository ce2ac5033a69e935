import { moduleStatusSchema } from '@driverbench/protocol';
import type { Counts, Measurement } from '@driverbench/runtime';
import { z } from 'zod';
import type { Supervisor } from '../../../supervisor/supervisor.ts';
import { type Route, route } from '../router/router.ts';

type Sample = [value: number, labels?: Record<string, string>, suffix?: string];

interface Metric {
  name: string;
  type: 'gauge' | 'counter' | 'histogram';
  help: string;
  samples(module: Measurement): Sample[];
}

const METRICS: Metric[] = [
  {
    name: 'module_status',
    type: 'gauge',
    help: '1 for the status that the module has.',
    samples: (module) =>
      moduleStatusSchema.options.map((status) => [Number(status === module.status), { status }]),
  },
  {
    name: 'link_up',
    type: 'gauge',
    help: '1 while the device or service is connected.',
    samples: ({ kind, connected }) => (kind === 'logic' ? [] : [[Number(connected)]]),
  },
  counter('disconnections', 'Times that the link went from up to down.', (counts) => [
    [counts.disconnections],
  ]),
  counter('commands', 'Commands that ended, well or not.', ({ commands }) => [[commands]]),
  counter('command_retries', 'Times that a command was queued again.', ({ retries }) => [[retries]]),
  counter('command_failures', 'Commands that failed.', ({ failures }) =>
    [...failures].map(([code, count]) => [count, { code }]),
  ),
  counter('discarded_bytes', 'Bytes that were received and reached no frame.', ({ discardedBytes }) =>
    [...discardedBytes].map(([reason, count]) => [count, { reason }]),
  ),
  {
    name: 'command_duration_seconds',
    type: 'histogram',
    help: 'From the last transmission of a command to its success.',
    samples: ({ counts: { latency } }) => [
      ...latency.buckets.map(({ upToMs, count }): Sample => [count, { le: `${upToMs / 1000}` }, '_bucket']),
      [latency.count, { le: '+Inf' }, '_bucket'],
      [latency.sumMs / 1000, {}, '_sum'],
      [latency.count, {}, '_count'],
    ],
  },
];

export function metricsRoute(runtime: Supervisor): Route {
  return route(
    'GET',
    '/metrics',
    { summary: "Read each module's metrics, in Prometheus's text format", gives: z.string(), role: 'viewer' },
    async () => {
      const modules = await runtime.measure();
      return METRICS.flatMap((metric) => linesOf(metric, modules)).join('');
    },
  );
}

function counter(name: string, help: string, samples: (counts: Counts) => Sample[]): Metric {
  return { name: `${name}_total`, type: 'counter', help, samples: ({ counts }) => samples(counts) };
}

function linesOf(metric: Metric, modules: Measurement[]): string[] {
  const name = `driverbench_${metric.name}`;
  const samples = modules.flatMap((module) =>
    metric.samples(module).map(([value, labels, suffix = '']) => {
      const pairs = Object.entries({ module: module.id, ...labels }).map(
        ([label, text]) => `${label}=${quoted(text)}`,
      );
      return `${name}${suffix}{${pairs.join(',')}} ${value}\n`;
    }),
  );
  return [`# HELP ${name} ${metric.help}\n`, `# TYPE ${name} ${metric.type}\n`, ...samples];
}

/** The format has these three escapes, and refuses JSON's others. */
function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}
