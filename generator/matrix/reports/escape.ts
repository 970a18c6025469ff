/** Keeps a user's text as text in each language that the matrix writes. */

const hex = (char: string, digits: number): string => char.charCodeAt(0).toString(16).padStart(digits, '0');
const asReference = (char: string): string => `&#${char.charCodeAt(0)};`;

/** One line, with nothing that a terminal acts on or that XML forbids. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]/gu, (char) =>
    char <= '\xff' ? `\\x${hex(char, 2)}` : `\\u${hex(char, 4)}`,
  );
}

/** For an attribute or an element's content. */
export function xml(text: string): string {
  return text
    .split('\n')
    .map(oneLine)
    .join('\n')
    .replace(/[&<>"'\n]/g, asReference);
}

/** For a table's cell or a heading. A reference to a character has no meaning as markup. */
export function markdown(text: string): string {
  return oneLine(text).replace(/[^\p{L}\p{N} .,/+=_-]|(?<=www)\.|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, (char) =>
    char < '\x80' ? asReference(char) : char,
  );
}

/** A fenced block, whose fence is longer than any in the text. */
export function markdownBlock(text: string): string {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${text.split('\n').map(oneLine).join('\n')}\n${fence}`;
}

/** A double-quoted scalar. */
export function yaml(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, (char) => `\\u${hex(char, 4)}`);
}

/**
 * One word of a POSIX shell. CI services expand `${{ }}` and `$[[ ]]` before the shell sees them, whatever the quotes,
 * so each `$` is cut off from what follows it.
 */
export function shell(text: string): string {
  return /^[\w@+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''").replaceAll('$', () => "$''")}'`;
}
