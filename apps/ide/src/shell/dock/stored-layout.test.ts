import { expect, test } from 'vitest';
import { parseLayout } from './stored-layout.ts';

function stored(views: string[], version = 1) {
  const root = { type: 'branch', data: [{ type: 'leaf', data: { id: '1', views } }] };
  const panels = Object.fromEntries(views.map((id) => [id, { id, contentComponent: id }]));
  return JSON.stringify({ version, layout: { grid: { root, width: 800, height: 600 }, panels } });
}

test('takes a layout from before a panel was added', () => {
  expect(parseLayout(stored(['State']), ['State', 'Specs'])?.panels).toHaveProperty('State');
});

test.each([
  ['nothing', null],
  ['half a layout', stored(['State']).slice(0, 40)],
  ['another shape', '{"version":1,"layout":{"grid":{}}}'],
  ['another version', stored(['State'], 0)],
  ['a panel that no longer exists', stored(['State', 'Gone'])],
  ['a panel in two places', stored(['State', 'State'])],
  ['a layout with no size', stored(['State']).replace('800', '0')],
])('passes over %s', (_, text) => {
  expect(parseLayout(text, ['State'])).toBeUndefined();
});
