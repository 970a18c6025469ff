/** The presets that ship with the package: the files `presets/NAME.h`. */
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../package-root.js';

export interface Preset {
  name: string;
  /** The first paragraph of the file's opening comment. */
  description: string;
  path: string;
}

const FOLDER = join(packageRoot, 'presets');
const EXTENSION = '.h';

export function presetNames(): string[] {
  const files = existsSync(FOLDER) ? readdirSync(FOLDER) : [];
  return files.flatMap((file) => (file.endsWith(EXTENSION) ? file.slice(0, -EXTENSION.length) : [])).sort();
}

/** The absolute path of a preset, if there is one of that name. */
export function presetPath(name: string): string | undefined {
  return presetNames().includes(name) ? join(FOLDER, name + EXTENSION) : undefined;
}

function openingComment(text: string): string {
  const [, block, lines] = /^\s*(?:\/\*+(.*?)\*\/|((?:\/\/[^\n]*\n)+))/s.exec(text) ?? [];
  const prose = (block ?? lines ?? '').replace(/^[ \t]*(?:\*|\/\/)/gm, '').trim();
  return prose.split(/\n\s*\n/)[0].replace(/\s+/g, ' ').trim();
}

/** Sorted by name. */
export function listPresets(): Preset[] {
  return presetNames().map((name) => {
    const path = join(FOLDER, name + EXTENSION);
    return { name, description: openingComment(readFileSync(path, 'utf8')), path };
  });
}
