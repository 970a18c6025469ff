/** Comparing the two sides: their answers and their times. */

const plain = (value) => (typeof value === 'object' ? Array.from(value, plain) : value);

/** An answer is bytes, `true`, or a list of those. Two sides that both fail to verify do not agree. */
export function ensureSame(name, ours, peer) {
  const [first, second] = [ours, peer].map((answer) => JSON.stringify(plain(answer)));
  if (first !== second) throw new Error(`${name}: the two sides give different answers`);
  if (first === undefined || first.includes('false')) throw new Error(`${name}: neither side succeeds`);
}

/** Of rounds in which the sides took turns, the one whose ratio is the median. A stall spoils only its own round. */
export function typicalPair(pairs) {
  return [...pairs].sort((a, b) => a.ours / a.peer - b.ours / b.peer)[pairs.length >> 1];
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
