/** Byte budgets: which one a cell has, and how a matrix file's are refreshed. */
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import type { Budget, MatrixFile } from './file.js';
import { matches, type PlannedCell } from './plan.js';
import { writeWhole } from './write.js';

/** Room for a minifier's next version: half a percent, and then up to the next ten bytes. */
const justAbove = (bytes: number): number => Math.ceil((bytes * 1.005 + 1) / 10) * 10;

function budgetLine(budget: Budget): string {
  const fields = Object.entries(budget).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  return `\n    { ${fields.join(', ')} }`;
}

/** Adds lines to the `budgets` list, and leaves the rest of the text, comments too, as it is. */
function withBudgets(text: string, budgets: readonly Budget[]): string {
  if (budgets.length === 0) return text;
  const root = parseTree(text.replace(/^\uFEFF/, ' ')) as Node;
  const list = findNodeAtLocation(root, ['budgets']);
  const parent = list ?? root;
  const last = parent.children?.at(-1);
  const lines = budgets.map(budgetLine).join(',');
  const added = list ? lines + (last ? '' : '\n  ') : `\n  "budgets": [${lines}\n  ]${last ? '' : '\n'}`;
  const at = last ? last.offset + last.length : parent.offset + 1;
  return text.slice(0, at) + (last ? ',' : '') + added + text.slice(at);
}

/**
 * Sets each budget just above the largest bundle that it matches, and adds one for each named config's build that has
 * none. `sizes` has every cell of the file that was built.
 */
export function updateBudgets(file: MatrixFile, sizes: ReadonlyMap<PlannedCell, number>): void {
  const budgets = file.budgets ?? [];
  const largest = (budget: Budget): number =>
    Math.max(0, ...[...sizes].filter(([cell]) => matches(cell, budget)).map(([, bytes]) => bytes));

  let { text } = file;
  const root = parseTree(text.replace(/^\uFEFF/, ' ')) as Node;
  for (const [index, budget] of [...budgets.entries()].reverse()) {
    const { offset, length } = findNodeAtLocation(root, ['budgets', index, 'bytes']) as Node;
    if (largest(budget) > 0) text = text.slice(0, offset) + justAbove(largest(budget)) + text.slice(offset + length);
  }

  const added: Budget[] = [];
  const hasDrivers = [...sizes.keys()].some(({ drivers }) => drivers.length > 0);
  for (const cell of sizes.keys()) {
    const { config, target, optimize, format, drivers, variant } = cell;
    if (config !== variant.base || [...budgets, ...added].some((budget) => matches(cell, budget))) continue;
    const budget = { config, target, optimize, format, ...(hasDrivers && { drivers }), bytes: 0 };
    added.push({ ...budget, bytes: justAbove(largest(budget)) });
  }
  writeWhole(file.path, withBudgets(text, added));
}
