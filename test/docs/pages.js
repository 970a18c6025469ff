/** The manual's pages, parsed. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Marked } from 'marked';
import { ROOT } from '../helpers/index.js';

const markdown = new Marked();

const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

/** Paths from the repository's root. */
export const PAGES = ['README.md', 'examples/README.md', ...pagesIn('docs')].filter((page) =>
  existsSync(join(ROOT, page)),
);

/** Every token of a Markdown file, nested ones too, in the order of the text. */
export function tokensOf(file) {
  const tokens = [];
  markdown.walkTokens(markdown.lexer(readFileSync(file, 'utf8')), (token) => void tokens.push(token));
  return tokens.filter(({ type }) => type !== 'space');
}
