/** Sponges on our own Keccak-f[1600]. The unrolled form is over twice as fast, for about 1 KB more. */
import { QUICK_KECCAK } from '../../features.js';
import { permuteLooped } from './keccak-looped.js';
import { permuteUnrolled } from './keccak-unrolled.js';
import { absorbBytes, squeezeBytes, startAtZero, type CompactSponge } from './sponge-compact.js';
import { KECCAK_STATE_SIZE } from './sponge.js';

export function compactKeccak(rate: number, suffix: number): CompactSponge {
  return {
    $rate: rate,
    $suffix: suffix,
    $paddingEnd: 0x80,
    $spongeSize: KECCAK_STATE_SIZE,
    $permute: QUICK_KECCAK ? permuteUnrolled : permuteLooped,
    $startSponge: startAtZero,
    $absorb: absorbBytes,
    $squeeze: squeezeBytes,
  };
}
