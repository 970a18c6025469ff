/** Seeded fuzzing: whatever a file holds, reading ends with defines and diagnostics that point into it. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig } from '../../../config-schema/read/index.js';
import { scratch } from '../../helpers/cli.js';
import { seededRandom } from '../../helpers/random.js';

const ROUNDS = 1000;
const SAMPLES = {
  'a.h': String.raw`#pragma once
#define S(x) #x
#define C(a, b) a ## b
#define V(a, ...) a __VA_OPT__(+ C(a, 1)) , ## __VA_ARGS__
#define PSA_A V(1, 2) /* c */ \
  + C(0x, 1f)
#if defined(PSA_A) && (PSA_A << 2u) / 3 ? '\n' : __has_include(<b.h>)
#include S(b.h)
#elifndef B // d
#error "no"
#else
#undef S
#endif
#define MBEDTLS_USER_CONFIG_FILE "b.h"
`,
  'prj.conf': 'CONFIG_PSA_A=y\n# CONFIG_PSA_B is not set\nCONFIG_MBEDTLS_SHA256=0x1f # c\nCONFIG_S="a\\"b"\n',
  'a.json': '{\n"$schema": "s",\n"extends": ["b.h"],\n"PSA_A": true, // c\n"PSA_B": -12,\n"PSA_C": false\n}\n',
};
const EXTRAS = ['\n', '\\', '"', "'", '/*', '(', ')', '[', '{', '##', '#', ',', '\r', 'é', '__proto__', 'defined'];

function mutate(random, sample) {
  const original = sample.match(/\w+|##|[^]/g);
  const pieces = [...original];
  for (let edits = 1 + random.int(5); edits > 0; edits--) {
    const inserted = Array.from({ length: random.int(3) }, () => random.pick(random.pick([original, EXTRAS])));
    pieces.splice(random.int(pieces.length), random.int(3), ...inserted);
  }
  const bytes = Buffer.from(pieces.join(''), random.pick(['utf8', 'utf8', 'latin1', 'utf16le']));
  if (random.int(10) === 0) bytes[random.int(bytes.length)] = random.int(256);
  return bytes;
}

test.each(Object.keys(SAMPLES))('mutations of %s', (name) => {
  const random = seededRandom(name);
  const cwd = scratch({ 'b.h': '#define B 1' });
  const outcomes = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutate(random, SAMPLES[name]);
    writeFileSync(join(cwd, name), bytes);
    const { defines, diagnostics } = readConfig({ configs: [name], cwd });
    const lineCount = bytes.filter((byte) => byte === 10 || byte === 13).length + 1;
    const misplaced = [...defines.values(), ...diagnostics].filter(
      ({ at }) => at && !(at.line >= 1 && at.line <= lineCount && at.column >= 1 && at.column <= bytes.length + 1),
    );
    const unhelpful = diagnostics.filter(({ message, fix }) => !message || !fix);
    expect([...misplaced, ...unhelpful], `round ${round}`).toEqual([]);
    outcomes.add(diagnostics[0]?.code ?? 'clean');
  }
  // The mutations reach both success and several kinds of failure.
  expect(outcomes).toContain('clean');
  expect(outcomes.size).toBeGreaterThan(3);
});
