/** The manual's relative links lead to a file, and to a heading in it. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Slugger from 'github-slugger';
import { expect, test } from 'vitest';
import { ROOT } from '../helpers/index.js';
import { PAGES, tokensOf } from './pages.js';

const plainText = (token) => token.tokens?.map(plainText).join('') ?? token.text;

function anchorsOf(file) {
  const slugger = new Slugger();
  return tokensOf(file)
    .filter(({ type }) => type === 'heading')
    .map((heading) => slugger.slug(plainText(heading)));
}

function linksOf(file) {
  const targets = tokensOf(file).flatMap(({ type, href, raw }) => {
    if (type === 'html') return [...raw.matchAll(/\b(?:href|src|srcset)="([^"]+)"/g)].map((match) => match[1]);
    return type === 'link' || type === 'image' ? [href] : [];
  });
  return targets.filter((target) => !URL.canParse(target));
}

function resolves(from, link) {
  const [path, anchor] = link.split('#').map(decodeURIComponent);
  const file = path ? join(dirname(from), path) : from;
  return existsSync(file) && (!anchor || !file.endsWith('.md') || anchorsOf(file).includes(anchor));
}

test('every relative link resolves', () => {
  const links = PAGES.flatMap((page) => linksOf(join(ROOT, page)).map((link) => [page, link]));
  expect(links.length).toBeGreaterThan(PAGES.length);
  const broken = links.filter(([page, link]) => !resolves(join(ROOT, page), link));
  expect(broken.map((pair) => pair.join(': '))).toEqual([]);
});

test('a missing file or heading does not resolve', () => {
  const page = join(ROOT, 'docs', 'api.md');
  const links = ['keys.md#policies', 'keys.md#no-such-heading', 'no-such-page.md', '#no-such-heading'];
  expect(links.map((link) => resolves(page, link))).toEqual([true, false, false, false]);
});
