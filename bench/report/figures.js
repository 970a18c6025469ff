/**
 * Reading and spelling a figure: `{ ours, peer, unit, label, target }`. A target is `{ speed }`, the least share of the
 * peer's speed, or `{ cost }`, the greatest multiple of its time or bytes.
 */

export const ratioOf = ({ ours, peer, target }) => (target?.speed ? peer / ours : ours / peer);

export function isMissed(figure) {
  const { speed = 0, cost = Infinity } = figure.target ?? {};
  return ratioOf(figure) < speed || ratioOf(figure) > cost;
}

export function amount(value, unit) {
  if (unit === 'bytes') return value.toLocaleString('en-US');
  const [scaled, name] = value < 1 ? [value * 1000, 'µs'] : value < 1000 ? [value, 'ms'] : [value / 1000, 's'];
  return `${scaled < 100 ? scaled.toPrecision(3) : Math.round(scaled)} ${name}`;
}

/** Rounded away from the target's side, so that no miss reads as a hit. */
export function ratioText(figure) {
  const round = figure.target?.speed ? Math.floor : figure.target ? Math.ceil : Math.round;
  return (round(ratioOf(figure) * 100) / 100).toFixed(2);
}

export const targetText = ({ speed, cost }) => (speed ? `at least ${speed}` : `at most ${cost}`);
