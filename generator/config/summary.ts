/** What `resolve` prints for people: each wanted mechanism and who provides it, then the settings and sizes. */
import { accel, builtin, want } from '../../config-schema/catalogue/names.js';
import { CLIENT } from '../../config-schema/catalogue/settings.js';
import { IMPLEMENTED, type Mechanism } from '../../config-schema/index.js';
import type { Resolution } from '../../config-schema/types.js';

/** Columns that line up, indented under a heading. */
function section(heading: string, rows: readonly string[][]): string {
  if (rows.length === 0) return `${heading}: none`;
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
  return [`${heading}:`, ...lines].join('\n');
}

/** The prefixes of the drivers that are asked for each `PSA_WANT_*`. */
export type Drivers = Readonly<Record<string, readonly string[]>>;

export function providerOf(row: Mechanism, resolution: Resolution, drivers: Drivers): string {
  const id = row.synonymOf ?? row.id;
  const named = drivers[want(id)]?.join(', ');
  const driver = named ? `driver ${named}` : resolution.accel.includes(accel(id)) && 'driver';
  if (resolution.options[CLIENT]) return 'service';
  if (resolution.builtin.includes(builtin(id))) return driver ? `${driver} and built in` : 'built in';
  if (driver) return driver;
  return row.noCode ? 'built in' : 'nobody';
}

export function summariseResolution(resolution: Resolution, drivers: Drivers = {}): string {
  const wanted = IMPLEMENTED.filter(({ id }) => resolution.wants.includes(want(id)));
  const values = (record: Record<string, true | number>): string[][] =>
    Object.entries(record).map(([name, value]) => [name, value === true ? 'on' : String(value)]);
  return [
    section('Mechanisms', wanted.map((row) => [want(row.id), providerOf(row, resolution, drivers), row.description])),
    section('Settings', values(resolution.options)),
    section('Sizes', values(resolution.sizes)),
  ].join('\n\n');
}
