/** An LMS signer (RFC 8554, sections 4 and 5, and appendix A), to make cases for the verifier. */
import { createHash } from 'node:crypto';

export const word = (value) => Buffer.from([value >> 24, value >> 16, value >> 8, value]);
const half = (value) => word(value).subarray(2);

/** p and ls for the widths 1, 2, 4 and 8, by the hash's length (RFC 8554, table 1, and SP 800-208). */
const CHAINS = { 32: [[265, 7], [133, 6], [67, 4], [34, 0]], 24: [[200, 8], [101, 6], [51, 4], [26, 0]] };

/** With a `path`, the root is whatever that leads to, so no tree need be built. */
export function signLms({ treeType, otsType, leaf, id, seed, randomizer, path }, message) {
  const n = randomizer.length;
  const height = 5 * ((treeType % 5) + 1);
  const width = 2 ** ((otsType - 1) % 4);
  const top = 2 ** width - 1;
  const [count, shift] = CHAINS[n][(otsType - 1) % 4];
  const name = otsType > 8 ? 'shake256' : 'sha256';
  const hash = (...parts) =>
    createHash(name, { outputLength: 32 }).update(Buffer.concat([id, ...parts])).digest().subarray(0, n);
  const coefficient = (string, i) => (string[(i * width) >> 3] >> (8 - width - ((i * width) % 8))) & top;
  const chains = (q, stepsOf) =>
    Array.from({ length: count }, (_, i) => {
      let value = hash(word(q), half(i), Buffer.of(0xff), seed);
      for (let j = 0; j < stepsOf(i); j++) value = hash(word(q), half(i), Buffer.of(j), value);
      return value;
    });
  const parent = (r, left, right) => hash(word(r), half(0x8383), left, right);
  const node = (r) => {
    const q = r - 2 ** height;
    if (q < 0) return parent(r, node(2 * r), node(2 * r + 1));
    return hash(word(r), half(0x8282), hash(word(q), half(0x8080), ...chains(q, () => top)));
  };

  const digest = hash(word(leaf), half(0x8181), randomizer, message);
  let sum = 0;
  for (let i = 0; i < (8 * n) / width; i++) sum += top - coefficient(digest, i);
  const digits = Buffer.concat([digest, half(sum << shift)]);
  const values = chains(leaf, (i) => coefficient(digits, i));

  const siblings = [];
  let root = node(2 ** height + leaf);
  for (let level = 0, r = 2 ** height + leaf; level < height; level++, r >>= 1) {
    const sibling = path ? path.subarray(level * n, (level + 1) * n) : node(r ^ 1);
    siblings.push(sibling);
    root = r & 1 ? parent(r >> 1, sibling, root) : parent(r >> 1, root, sibling);
  }
  return {
    key: Buffer.concat([word(treeType), word(otsType), id, root]),
    signature: Buffer.concat([word(leaf), word(otsType), randomizer, ...values, word(treeType), ...siblings]),
  };
}

/** The levels go from the top down. */
export function signHss(levels, message) {
  let signed = message;
  const parts = [];
  for (const level of [...levels].reverse()) {
    const { key, signature } = signLms(level, signed);
    parts.unshift(signature, ...(signed === message ? [] : [signed]));
    signed = key;
  }
  return {
    key: Buffer.concat([word(levels.length), signed]),
    signature: Buffer.concat([word(levels.length - 1), ...parts]),
  };
}
