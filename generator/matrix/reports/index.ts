/** A matrix's results as a table, JUnit XML, JSON or Markdown. */
import { fail } from '../../checked.js';
import type { CellResult, MatrixResult, ReportFormat } from '../types.js';
import { markdown, markdownBlock, oneLine, xml } from './escape.js';

/** The table and the summary show this many of a cell's messages; the other reports have them all. */
const SHOWN_MESSAGES = 10;

interface Column {
  title: string;
  isNumber?: boolean;
  of(cell: CellResult): string | number | undefined;
}

const COLUMNS: readonly Column[] = [
  { title: 'config', of: ({ config }) => config },
  { title: 'target', of: ({ target }) => target },
  { title: 'optimize', of: ({ optimize }) => optimize },
  { title: 'format', of: ({ format }) => format },
  { title: 'drivers', of: ({ drivers }) => drivers.join(', ') || undefined },
  { title: 'engine', of: ({ engine }) => engine },
  { title: 'bytes', isNumber: true, of: ({ bytes }) => bytes },
  { title: 'gzip', isNumber: true, of: ({ gzipBytes }) => gzipBytes },
  { title: 'budget', isNumber: true, of: ({ budget }) => budget },
  { title: 'cases', isNumber: true, of: ({ bytes, cases }) => bytes && cases.passed + cases.failed },
  { title: 'too slow', isNumber: true, of: ({ cases }) => cases.leftOut || undefined },
  { title: 'result', of: ({ status }) => (status === 'failed' ? 'FAILED' : status) },
];

const count = (cells: readonly CellResult[], wanted: CellResult['status']): number =>
  cells.filter(({ status }) => status === wanted).length;

/** The columns that have something to show, and the text of each row, the titles first. */
function tabulate(cells: readonly CellResult[]): { columns: Column[]; rows: string[][] } {
  const columns = COLUMNS.filter((column) => cells.some((cell) => column.of(cell) !== undefined));
  const rows = cells.map((cell) => columns.map((column) => column.of(cell)?.toLocaleString('en-US') ?? '-'));
  return { columns, rows: cells.length > 0 ? [columns.map(({ title }) => title), ...rows] : [] };
}

function totals({ cells, seconds }: MatrixResult): string {
  const cached = cells.filter((cell) => cell.cached).length;
  const refused = count(cells, 'refused');
  const parts = [`${count(cells, 'passed')} passed`, `${count(cells, 'failed')} failed`];
  if (refused > 0) parts.push(`${refused} refused as expected`);
  if (cached > 0) parts.push(`${cached} from the cache`);
  return `${parts.join(', ')}, in ${seconds.toFixed(1)} s`;
}

/** The first few of a failed cell's messages. */
export function failureText({ messages }: CellResult): string {
  const more = messages.length - SHOWN_MESSAGES;
  return [...messages.slice(0, SHOWN_MESSAGES), ...(more > 0 ? [`and ${more} more`] : [])].join('\n');
}

function text(result: MatrixResult): string {
  const { columns, rows } = tabulate(result.cells);
  const shown = rows.map((row) => row.map(oneLine));
  const widths = columns.map((_, index) => shown.reduce((most, row) => Math.max(most, row[index].length), 0));
  const pad = (value: string, index: number): string =>
    columns[index].isNumber ? value.padStart(widths[index]) : value.padEnd(widths[index]);
  return [...shown.map((row) => row.map(pad).join('  ').trimEnd()), ...(rows.length ? [''] : []), totals(result)].join(
    '\n',
  );
}

function markdownSummary(result: MatrixResult): string {
  const { columns, rows } = tabulate(result.cells);
  const lines = rows.map((row) => `| ${row.map(markdown).join(' | ')} |`);
  if (lines.length > 0) lines.splice(1, 0, `|${columns.map(({ isNumber }) => (isNumber ? '--:' : '---')).join('|')}|`);
  const failed = result.cells.filter(({ status }) => status === 'failed');
  const details = failed.map((cell) => `### ${markdown(cell.id)}\n\n${markdownBlock(failureText(cell))}`);
  return ['## psa-tailor matrix', `${totals(result)}.`, lines.join('\n'), ...details].filter(Boolean).join('\n\n');
}

function junitCase(cell: CellResult): string {
  const { id, config, status, messages, seconds } = cell;
  const opening = `    <testcase classname="${xml(config)}" name="${xml(id)}" time="${seconds}"`;
  if (status === 'passed') return `${opening}/>`;
  const tag = status === 'failed' ? 'failure' : 'skipped';
  const detail = `<${tag} message="${xml(messages[0].split('\n')[0])}">${xml(messages.join('\n'))}</${tag}>`;
  return `${opening}>\n      ${detail}\n    </testcase>`;
}

function junit({ cells, seconds }: MatrixResult): string {
  const counts = `tests="${cells.length}" failures="${count(cells, 'failed')}" errors="0"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts} time="${seconds}">`,
    `  <testsuite name="psa-tailor matrix" ${counts} skipped="${count(cells, 'refused')}" time="${seconds}">`,
    ...cells.map(junitCase),
    '  </testsuite>',
    '</testsuites>',
  ].join('\n');
}

const FORMATTERS: Record<ReportFormat, (result: MatrixResult) => string> = {
  text,
  junit,
  json: (result) => JSON.stringify(result, null, 2),
  markdown: markdownSummary,
};

/** The text of a report on a matrix's results. */
export function formatMatrix(result: MatrixResult, format: ReportFormat = 'text'): string {
  if (Object.hasOwn(FORMATTERS, format)) return `${FORMATTERS[format](result)}\n`;
  const fix = `choose ${Object.keys(FORMATTERS).join(', ')}`;
  return fail({ code: 'bad-option', message: `there is no report format '${format}'`, fix });
}
