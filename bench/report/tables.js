/** The Markdown tables of docs/performance.md. A result is `{ section, name, figures }`. */
import { JOBS } from '../jobs/index.js';
import { geometricMean } from '../statistics.js';
import { amount, isMissed, ratioOf, ratioText, targetText } from './figures.js';

/** The first column is text, and the others are numbers. */
function table(titles, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |\n`;
  return `${line(titles)}|---|${'--:|'.repeat(titles.length - 1)}\n${rows.map(line).join('')}`;
}

const verdict = (figure) => (isMissed(figure) ? `**${ratioText(figure)}**` : ratioText(figure));

export const jobTitle = (name) => JOBS.find((job) => job.name === name).title;

export function bytesTable(results) {
  const withGzip = (figure, side) => `${amount(figure[side], 'bytes')} (${amount(figure.gzip[side], 'bytes')})`;
  const rows = results.map(({ name, figures: [size, balanced] }) => [
    jobTitle(name),
    withGzip(size, 'peer'),
    withGzip(balanced, 'ours'),
    withGzip(size, 'ours'),
  ]);
  const mean = (column) => geometricMean(results.map(({ figures }) => ratioOf(figures[column]))).toFixed(2);
  const means = ['share of noble, geometric mean', '1', mean(1), mean(0)];
  return table(['job', 'noble', '`balanced`', '`--optimize size`'], [...rows, means]);
}

/** An operation that takes no message has one figure, which stands in the first column. */
export function speedTable(results) {
  const labels = [...new Set(results.flatMap(({ figures }) => figures.flatMap(({ label }) => label ?? [])))];
  const cell = (figure) => (figure ? `${verdict(figure)} (${amount(figure.ours, figure.unit)})` : '');
  const rows = results.map(({ name, figures }) => [name, ...labels.map((_, i) => cell(figures[i]))]);
  return table(['operation', `${labels[0]}, or one call`, ...labels.slice(1)], rows);
}

export function footprintTable(results) {
  const rows = results.map(({ name, figures: [figure] }) => [
    name,
    amount(figure.ours, figure.unit),
    `${figure.against}: ${amount(figure.peer, figure.unit)}`,
    verdict(figure),
    targetText(figure.target),
  ]);
  return table(['measure', 'ours', 'peer', 'ratio', 'target'], rows);
}
