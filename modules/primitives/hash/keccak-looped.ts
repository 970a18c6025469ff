/**
 * Keccak-f[1600] (FIPS 202, section 3), written for size. Lane (x, y) is entries 2x + 10y and 2x + 10y + 1 of an
 * array, the low half first.
 * Timing: no branch or index depends on the data.
 * @primitive Keccak
 */
import { wipe } from '../../base/bytes.js';
import { addRoundConstant } from './keccak-iota.js';

const A = /* @__PURE__ */ new Int32Array(50);
/** The parities of the columns. */
const C = /* @__PURE__ */ new Int32Array(10);
/** The lanes in the order in which π moves each onto the next. */
const PATH = /* @__PURE__ */ new Int32Array(24);

/** Algorithm 2. */
function makePath(): void {
  for (let t = 0, x = 1, y = 0; t < 24; t++) {
    const nextY = (2 * x + 3 * y) % 5;
    x = y;
    y = nextY;
    PATH[t] = 2 * x + 10 * y;
  }
}

export function permuteLooped(lanes: DataView): void {
  if (!PATH[0]) makePath();
  for (let i = 0; i < 50; i++) A[i] = lanes.getInt32(4 * i, true);
  for (let round = 0, register = 1; round < 24; round++) {
    // θ
    for (let i = 0; i < 10; i++) C[i] = A[i] ^ A[i + 10] ^ A[i + 20] ^ A[i + 30] ^ A[i + 40];
    for (let i = 0; i < 10; i++) {
      const next = i < 8 ? i + 2 : i - 8;
      const d = C[i < 2 ? i + 8 : i - 2] ^ (C[next] << 1) ^ (C[next ^ 1] >>> 31);
      A[i] ^= d;
      A[i + 10] ^= d;
      A[i + 20] ^= d;
      A[i + 30] ^= d;
      A[i + 40] ^= d;
    }
    // ρ and π. Shifts count modulo 32, and no rotation is a multiple of 32; one beyond 32 swaps the halves.
    for (let t = 0, by = 0, low = A[2], high = A[3]; t < 24; ) {
      const to = PATH[t];
      by += ++t;
      const swap = (by >> 5) & 1;
      const first = (low << by) | (high >>> -by);
      const second = (high << by) | (low >>> -by);
      low = A[to];
      high = A[to + 1];
      A[to + swap] = first;
      A[to + 1 - swap] = second;
    }
    // χ, on the low and then the high halves of each row.
    for (let i = 0; i < 50; i += i & 1 ? 9 : 1) {
      const a = A[i];
      const b = A[i + 2];
      const c = A[i + 4];
      const d = A[i + 6];
      const e = A[i + 8];
      A[i] = a ^ (~b & c);
      A[i + 2] = b ^ (~c & d);
      A[i + 4] = c ^ (~d & e);
      A[i + 6] = d ^ (~e & a);
      A[i + 8] = e ^ (~a & b);
    }
    // ι
    register = addRoundConstant(A, 0, register);
  }
  for (let i = 0; i < 50; i++) lanes.setInt32(4 * i, A[i], true);
  wipe(A);
  wipe(C);
}
