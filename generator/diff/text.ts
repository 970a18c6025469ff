/** What `diff` prints for people. */
import { printable } from '../../config-schema/diagnostics.js';
import { count } from '../emit/figures.js';
import type { Difference, ListChange, ValueChange } from './types.js';

const listed = ({ added, removed }: ListChange): string[] => [
  ...removed.map((name) => `- ${name}`),
  ...added.map((name) => `+ ${name}`),
];

const shown = (value: ValueChange['before']): string => (typeof value === 'number' ? count(value) : String(value));

function transition({ before, after }: Omit<ValueChange, 'name'>): string {
  if (before === after) return `${shown(before)}, unchanged`;
  const step = typeof before === 'number' && typeof after === 'number' ? after - before : undefined;
  return `${shown(before)} -> ${shown(after)}${step ? ` (${step > 0 ? '+' : '-'}${count(Math.abs(step))})` : ''}`;
}

function changed({ name, before, after }: ValueChange): string {
  if (before !== null && after !== null) return `~ ${name}: ${transition({ before, after })}`;
  const value = before ?? after;
  return `${before === null ? '+' : '-'} ${name}${value === true ? '' : `: ${shown(value)}`}`;
}

export function formatDifference(difference: Difference): string {
  const sections = Object.entries({
    'Build': difference.build.map(changed),
    'Options': [...listed(difference.wants), ...difference.options.map(changed)],
    'Providers': [...listed(difference.builtin), ...listed(difference.accel)],
    'Exports': listed(difference.exports),
    'Size macros': difference.sizes.map(changed),
    'Context sizes': difference.contexts.map(changed),
  }).filter(([, lines]) => lines.length > 0);
  const blocks = sections.map(([heading, lines]) => [`${heading}:`, ...lines].join('\n  '));
  if (blocks.length === 0) blocks.push('The options, exports and context sizes are the same.');
  const bytes = `Bytes: ${transition(difference.bytes)}\nWith gzip: ${transition(difference.gzipBytes)}`;
  return printable([...blocks, bytes].join('\n\n'));
}
