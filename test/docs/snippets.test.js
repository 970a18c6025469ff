/** The manual's snippets work. snippets.js says how a page marks them. */
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratch } from '../helpers/index.js';
import { PAGES } from './pages.js';
import { blocksOf, runBlocks } from './snippets.js';

/** Raise this only for a block that needs what a test cannot have, such as a registry or a device. */
const MOST_NOT_RUN = 12;
const PAGE_TIMEOUT_MS = 600_000;

const pages = PAGES.map((page) => [page, blocksOf(join(ROOT, page))]).filter(([, blocks]) => blocks.length);

test.each(pages.filter(([, blocks]) => blocks.some(({ markers }) => !markers['not run'])))(
  '%s',
  runBlocks,
  PAGE_TIMEOUT_MS,
);

test('few blocks are not run, and each says why', () => {
  const all = pages.flatMap(([page, blocks]) => blocks.map((block) => ({ page, ...block })));
  const left = all
    .filter(({ markers }) => markers['not run'])
    .map(({ page, line, markers }) => `${page}:${line}: ${markers['not run']}`);
  console.info([`${left.length} of ${all.length} blocks are not run:`, ...left].join('\n'));
  expect(left.length).toBeLessThanOrEqual(MOST_NOT_RUN);
});

test.each([
  ['js', 'throw new Error();'],
  ['sh', 'false\ntrue'],
  ['sh', 'npm install psa-tailor'],
  ['c', '#define PSA_WANT_ALG_SHA_257 1'],
  ['c', 'int main(void);'],
  ['yaml', 'a: 1'],
  ['js', 'export {};', '<!-- file: unused.js -->'],
  ['js', '', '<!-- exits: 1 -->'],
])('a wrong %s block fails: %j', async (lang, text, marker = '') => {
  const folder = scratch({ 'page.md': `# Page\n\n${marker}\n\`\`\`${lang}\n${text}\n\`\`\`\n` });
  await expect(runBlocks('page.md', blocksOf(join(folder, 'page.md')))).rejects.toThrow('page.md:4');
});
