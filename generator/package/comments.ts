/** Reads the doc comments of `modules/`, and our tags in them. */
import type { Node } from 'ts-morph';
import { type Diagnostic, TailorError } from '../../config-schema/diagnostics.js';

export interface DocComment {
  /** The comment without our tags, a line to each item. */
  lines: string[];
  when: string[];
  primitive: string[];
  opaque: string[];
}

const OUR_TAG = /(?<=^|\s)@(when|primitive|opaque)\b/;
const ANY_TAG = /(?<=^|\s)(?=@[a-z]+(?:\s|$))/;

/** Each tag's text runs to the next tag or blank line; that of `@primitive` to the end of its line. */
export function parseDocComment(comment: string): DocComment {
  const body = comment.slice('/**'.length, -'*/'.length).replace(/^[ \t]*\*? ?/gm, '');
  const doc: DocComment = { lines: [], when: [], primitive: [], opaque: [] };
  let prose = '';
  for (const part of body.split(ANY_TAG)) {
    const tag = OUR_TAG.exec(part);
    if (tag?.index !== 0) {
      prose += part;
      continue;
    }
    const name = tag[1] as 'when' | 'primitive' | 'opaque';
    const [text, ...rest] = part.slice(tag[0].length).split(name === 'when' ? /\n\s*\n/ : '\n');
    doc[name].push(text.replace(/\s+/g, ' ').trim());
    prose += (name === 'opaque' ? [text, ...rest] : rest).join('\n');
  }
  doc.lines = prose.trim()
    ? prose
        .trim()
        .split('\n')
        .map((line) => line.trimEnd())
    : [];
  return doc;
}

/** The doc comments that stand before a node. */
export function docCommentsOf(node: Node): DocComment[] {
  return node
    .getLeadingCommentRanges()
    .map((range) => range.getText())
    .filter((text) => text.startsWith('/**'))
    .map(parseDocComment);
}

/** The node's own doc comment, without our tags and with a newline; empty if nothing is left. */
export function publicDocOf(node: Node): string {
  const lines = docCommentsOf(node).at(-1)?.lines ?? [];
  if (lines.length <= 1) return lines.length ? `/** ${lines[0]} */\n` : '';
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}

/** An error in the library's source. */
export function sourceError(node: Node, message: string, fix?: string): TailorError {
  const file = node.getSourceFile();
  const at = { file: `modules${file.getFilePath()}`, ...file.getLineAndColumnAtPos(node.getStart()) };
  const diagnostic: Diagnostic = { severity: 'error', code: 'bad-public-name', message, at, fix };
  return new TailorError([diagnostic]);
}
