/**
 * Keccak-f[1600] (FIPS 202, section 3), with a round's loops written out, so that every index and rotation is a
 * constant. The lanes' low and high halves are in two arrays. Both halves of a round have the same formula in terms of
 * "this half" and "the other half", so the code is there once.
 * Timing: no branch or index depends on the data.
 * @primitive Keccak
 */
import { addRoundConstant } from './keccak-iota.js';

/** Entry x + 5y is half of lane (x, y), and entry 25 + x half of column x's parity. */
type Half = Int32Array;

/** Rounds go from one pair of halves to the other, and back. */
const LOW = /* @__PURE__ */ new Int32Array(30);
const HIGH = /* @__PURE__ */ new Int32Array(30);
const NEXT_LOW = /* @__PURE__ */ new Int32Array(30);
const NEXT_HIGH = /* @__PURE__ */ new Int32Array(30);

const ROUND_CONSTANTS = /* @__PURE__ */ new Int32Array(48);

function makeRoundConstants(): void {
  for (let at = 0, register = 1; at < 48; at += 2) register = addRoundConstant(ROUND_CONSTANTS, at, register);
}

/** One half of a lane that is rotated left by 1 to 31 bits. */
const funnel = (half: number, otherHalf: number, by: number): number => (half << by) | (otherHalf >>> (32 - by));

/** Computes the half that follows P. Q is the other half. */
function halfRound(P: Half, Q: Half, next: Half, roundConstant: number): void {
  // The columns' parities, and what θ adds to each column of P and of Q.
  let c0 = P[25], c1 = P[26], c2 = P[27], c3 = P[28], c4 = P[29];
  const o0 = Q[25], o1 = Q[26], o2 = Q[27], o3 = Q[28], o4 = Q[29];
  const p0 = c4 ^ funnel(c1, o1, 1), q0 = o4 ^ funnel(o1, c1, 1);
  const p1 = c0 ^ funnel(c2, o2, 1), q1 = o0 ^ funnel(o2, c2, 1);
  const p2 = c1 ^ funnel(c3, o3, 1), q2 = o1 ^ funnel(o3, c3, 1);
  const p3 = c2 ^ funnel(c4, o4, 1), q3 = o2 ^ funnel(o4, c4, 1);
  const p4 = c3 ^ funnel(c0, o0, 1), q4 = o3 ^ funnel(o0, c0, 1);

  // For each row: θ, ρ and π, then χ and ι. A rotation beyond 32 takes the halves the other way round.
  // The c's gather the new parities.
  let a = P[0] ^ p0;
  let b = funnel(Q[6] ^ q1, P[6] ^ p1, 12);
  let c = funnel(Q[12] ^ q2, P[12] ^ p2, 11);
  let d = funnel(P[18] ^ p3, Q[18] ^ q3, 21);
  let e = funnel(P[24] ^ p4, Q[24] ^ q4, 14);
  c0 = next[0] = a ^ (~b & c) ^ roundConstant;
  c1 = next[1] = b ^ (~c & d);
  c2 = next[2] = c ^ (~d & e);
  c3 = next[3] = d ^ (~e & a);
  c4 = next[4] = e ^ (~a & b);

  a = funnel(P[3] ^ p3, Q[3] ^ q3, 28);
  b = funnel(P[9] ^ p4, Q[9] ^ q4, 20);
  c = funnel(P[10] ^ p0, Q[10] ^ q0, 3);
  d = funnel(Q[16] ^ q1, P[16] ^ p1, 13);
  e = funnel(Q[22] ^ q2, P[22] ^ p2, 29);
  c0 ^= next[5] = a ^ (~b & c);
  c1 ^= next[6] = b ^ (~c & d);
  c2 ^= next[7] = c ^ (~d & e);
  c3 ^= next[8] = d ^ (~e & a);
  c4 ^= next[9] = e ^ (~a & b);

  a = funnel(P[1] ^ p1, Q[1] ^ q1, 1);
  b = funnel(P[7] ^ p2, Q[7] ^ q2, 6);
  c = funnel(P[13] ^ p3, Q[13] ^ q3, 25);
  d = funnel(P[19] ^ p4, Q[19] ^ q4, 8);
  e = funnel(P[20] ^ p0, Q[20] ^ q0, 18);
  c0 ^= next[10] = a ^ (~b & c);
  c1 ^= next[11] = b ^ (~c & d);
  c2 ^= next[12] = c ^ (~d & e);
  c3 ^= next[13] = d ^ (~e & a);
  c4 ^= next[14] = e ^ (~a & b);

  a = funnel(P[4] ^ p4, Q[4] ^ q4, 27);
  b = funnel(Q[5] ^ q0, P[5] ^ p0, 4);
  c = funnel(P[11] ^ p1, Q[11] ^ q1, 10);
  d = funnel(P[17] ^ p2, Q[17] ^ q2, 15);
  e = funnel(Q[23] ^ q3, P[23] ^ p3, 24);
  c0 ^= next[15] = a ^ (~b & c);
  c1 ^= next[16] = b ^ (~c & d);
  c2 ^= next[17] = c ^ (~d & e);
  c3 ^= next[18] = d ^ (~e & a);
  c4 ^= next[19] = e ^ (~a & b);

  a = funnel(Q[2] ^ q2, P[2] ^ p2, 30);
  b = funnel(Q[8] ^ q3, P[8] ^ p3, 23);
  c = funnel(Q[14] ^ q4, P[14] ^ p4, 7);
  d = funnel(Q[15] ^ q0, P[15] ^ p0, 9);
  e = funnel(P[21] ^ p1, Q[21] ^ q1, 2);
  next[25] = c0 ^ (next[20] = a ^ (~b & c));
  next[26] = c1 ^ (next[21] = b ^ (~c & d));
  next[27] = c2 ^ (next[22] = c ^ (~d & e));
  next[28] = c3 ^ (next[23] = d ^ (~e & a));
  next[29] = c4 ^ (next[24] = e ^ (~a & b));
}

export function permuteUnrolled(lanes: DataView): void {
  if (!ROUND_CONSTANTS[0]) makeRoundConstants();
  // A call that ran out of stack may have left these.
  for (let i = 25; i < 30; i++) LOW[i] = HIGH[i] = 0;
  for (let i = 0; i < 25; i++) {
    LOW[25 + (i % 5)] ^= LOW[i] = lanes.getInt32(8 * i, true);
    HIGH[25 + (i % 5)] ^= HIGH[i] = lanes.getInt32(8 * i + 4, true);
  }
  for (let at = 0; at < 48; ) {
    halfRound(LOW, HIGH, NEXT_LOW, ROUND_CONSTANTS[at++]);
    halfRound(HIGH, LOW, NEXT_HIGH, ROUND_CONSTANTS[at++]);
    halfRound(NEXT_LOW, NEXT_HIGH, LOW, ROUND_CONSTANTS[at++]);
    halfRound(NEXT_HIGH, NEXT_LOW, HIGH, ROUND_CONSTANTS[at++]);
  }
  for (let i = 0; i < 25; i++) {
    lanes.setInt32(8 * i, LOW[i], true);
    lanes.setInt32(8 * i + 4, HIGH[i], true);
  }
  for (let i = 0; i < 30; i++) LOW[i] = HIGH[i] = NEXT_LOW[i] = NEXT_HIGH[i] = 0;
}
