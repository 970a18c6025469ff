/** Runs small modules, and records all that can be seen of them. */
import { specialise } from '../../../generator/specialise/index.js';

export const specialised = (code, settings) =>
  specialise(code, { target: 'es2020', sourcemap: false, ...settings }).code;

const INPUTS = [
  [0, 0],
  [1, 2],
  [2, 1],
  [7, -0],
  [-1, 3.5],
  ['1', undefined],
  [null, true],
  [undefined, 'x'],
];

/** Evaluates a module whose exports are lists of names. */
export function load(code, log) {
  const body = code.replace(/export\s*\{([^}]*)\};?/g, (_, list) =>
    list
      .split(',')
      .filter((item) => item.trim())
      .map((item) => item.trim().split(' as '))
      .map(([local, name = local]) => `;exported.${name} = ${local};`)
      .join(''),
  );
  return new Function('log', 'exported', `'use strict';${body};return exported`)(log, {});
}

function describe(value) {
  if (value instanceof Error) return value.name;
  if (typeof value === 'function' || (typeof value === 'object' && value !== null)) return typeof value;
  return `${typeof value} ${Object.is(value, -0) ? '-0' : String(value)}`;
}

/** The results, errors and calls of the global `log`, in order, when each exported function gets each input. */
export function behaviour(code) {
  const events = [];
  const log = (value) => (events.push(describe(value)), value);
  const exported = load(code, log);
  for (const name of Object.keys(exported).sort()) {
    for (const input of INPUTS) {
      try {
        events.push(`${name} gives ${describe(exported[name](...input))}`);
      } catch (error) {
        events.push(`${name} throws ${describe(error)}`);
      }
    }
  }
  return events;
}
