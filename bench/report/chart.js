/** Draws groups of horizontal bars as an SVG file. It has its own background, so that it suits dark pages too. */

const WIDTH = 760;
const BARS_AT = 190;
const LONGEST_BAR = 500;
const BAR = 11;
const GAP = 9;
const TOP = 58;

export const COLOURS = { peer: '#9aa4b1', first: '#e69f00', second: '#0072b2' };

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const label = (x, y, text, attributes = '') => `<text x="${x}" y="${y}"${attributes}>${escaped(text)}</text>`;
const box = (x, y, width, colour) => `<rect x="${x}" y="${y}" width="${width}" height="${BAR - 1}" fill="${colour}"/>`;

/** `series` is `{ name, colour }[]`. A group is `{ name, bars }`, with a `{ value, text }` for each series. */
export function barChart(title, series, groups) {
  const scale = LONGEST_BAR / Math.max(...groups.flatMap(({ bars }) => bars.map(({ value }) => value)));
  const step = series.length * BAR + GAP;
  const height = TOP + groups.length * step + GAP;
  const legend = series.flatMap(({ name, colour }, i) => {
    const x = BARS_AT + 150 * i;
    return [box(x, 35, BAR - 1, colour), label(x + 15, 44, name)];
  });
  const rows = groups.flatMap(({ name, bars }, row) => {
    const top = TOP + row * step;
    const drawn = bars.flatMap(({ value, text }, i) => {
      const width = Math.max(1, Math.round(value * scale));
      const y = top + i * BAR;
      return [box(BARS_AT, y, width, series[i].colour), label(BARS_AT + width + 5, y + 9, text, ' font-size="10"')];
    });
    return [label(BARS_AT - 8, top + (bars.length * BAR) / 2 + 4, name, ' text-anchor="end"'), ...drawn];
  });
  return `${[
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" role="img"`,
    '  font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">',
    `<title>${escaped(title)}</title>`,
    `<rect width="${WIDTH}" height="${height}" rx="6" fill="#fff"/>`,
    label(BARS_AT, 22, title, ' font-size="14" font-weight="bold"'),
    ...legend,
    ...rows,
    '</svg>',
  ].join('\n')}\n`;
}
