/** Finds a config by the name that the user gave: a file, or else a preset. */
import { basename } from 'node:path';
import { nearest } from '../validate/nearest.js';
import { Fault, excerpt } from './limits.js';
import { presetNames, presetPath } from './presets.js';
import type { Reading } from './reading.js';
import { type Place, kindOf, within } from './source.js';

export function locateConfig(reading: Reading, name: string, folder: Place): Place {
  reading.countConfig();
  const place = within(folder, name);
  if (reading.exists(place)) return place;
  const preset = presetPath(name);
  // Shown the same wherever the package is installed, so that results do not depend on that.
  if (preset) return { path: preset, shown: `psa-tailor/presets/${basename(preset)}` };
  if (name && kindOf(place) === 'directory') {
    const fix = 'name the config file in it, such as mbedtls_config.h or prj.conf';
    throw new Fault('not-a-file', `${excerpt(place.shown)} is a directory, not a config file`, fix);
  }
  const stem = name.replace(/\.h$/, '');
  const meansPreset = /^[\w -]+$/.test(name) || presetPath(stem);
  const fix = meansPreset
    ? `the nearest preset is ${nearest(stem, presetNames())}; \`psa-tailor presets\` lists them all`
    : `check the path, which was taken as ${excerpt(place.path)}`;
  throw new Fault('missing-config', `${name ? excerpt(place.shown) : '""'} is neither a file nor a preset`, fix);
}
