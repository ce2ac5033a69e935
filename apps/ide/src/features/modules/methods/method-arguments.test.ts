import type { Parameter } from '@driverbench/protocol';
import { expect, test } from 'vitest';
import { argumentsOf, initialField } from './method-arguments.ts';

function parameter(
  name: string,
  kind: 'boolean' | 'number' | 'string' | 'json',
  more?: Partial<Parameter>,
): Parameter {
  return { name, type: kind, input: { kind }, optional: false, rest: false, doc: '', ...more };
}

test('an untouched form sends what is needed, and leaves the rest out', () => {
  const parameters = [
    parameter('on', 'boolean', { optional: true, default: true }),
    parameter('label', 'string', { optional: true, default: 'Room' }),
    parameter('input', 'json', { input: { kind: 'choice', choices: [{ label: 'Hdmi', value: 31 }] } }),
    parameter('fade', 'number', { optional: true }),
    parameter('curve', 'string', { optional: true, default: 'linear' }),
    parameter('others', 'json', { rest: true }),
  ];
  expect(argumentsOf(parameters, parameters.map(initialField))).toEqual([true, 'Room', 31]);
});

test('reads hex numbers, empty strings, null and a rest parameter', () => {
  const parameters = [
    parameter('address', 'number'),
    parameter('text', 'string'),
    parameter('data', 'json', { default: 1 }),
    parameter('bytes', 'json', { rest: true }),
  ];
  expect(argumentsOf(parameters, ['0x1f', '', 'null', '[1, [2]]'])).toEqual([31, '', null, 1, [2]]);
});

test.each([
  [[parameter('level', 'number')], [' '], 'Fill in level.'],
  [[parameter('level', 'number')], ['loud'], 'level must be a number.'],
  [[parameter('data', 'json')], ['{'], 'data must be JSON.'],
  [[parameter('bytes', 'json', { rest: true })], ['1'], 'bytes must be a JSON array'],
  [[parameter('a', 'number', { optional: true }), parameter('b', 'number')], ['', '1'], 'Fill in a, since'],
])('names the field that will not do: %#', (parameters, fields, message) => {
  expect(() => argumentsOf(parameters, fields)).toThrow(message);
});

test('an empty field is null where the type has null, and where an argument is skipped', () => {
  const or = (kind: 'null' | 'undefined'): Partial<Parameter> => ({
    accepts: { kind: 'union', members: [{ kind: 'number' }, { kind }] },
  });
  const parameters = [parameter('a', 'number', or('undefined')), parameter('b', 'number', or('null'))];
  expect(argumentsOf(parameters, ['', '2'])).toEqual([null, 2]);
  expect(argumentsOf(parameters, ['1', ''])).toEqual([1, null]);
});
