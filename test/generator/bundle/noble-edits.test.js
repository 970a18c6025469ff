import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromDist } from '../../helpers/index.js';

const { editNoble, NOBLE_OMISSIONS } = fromDist('generator/bundle/noble-edits.js');
const { resolveNoble } = fromDist('generator/bundle/sources.js');

test.each(Object.keys(NOBLE_OMISSIONS))('the edit to %s fits the installed noble, and moves nothing', (source) => {
  const code = readFileSync(resolveNoble(source), 'utf8');
  const edited = editNoble(source, code);
  const lineLengths = (text) => text.split('\n').map(({ length }) => length);
  expect(edited).not.toBe(code);
  expect(lineLengths(edited)).toEqual(lineLengths(code));
});
