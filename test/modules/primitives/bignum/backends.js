/** Loads modules as each kind of build has them, with conversions between BigInt and that build's numbers. */
import { vi } from 'vitest';

export const BUILDS = {
  noble: { size: false, es5: false },
  compact: { size: true, es5: false },
  limbs: { size: true, es5: true },
};

/** @param load imports the modules to test, and returns their exports */
export async function underBuild(name, load) {
  vi.resetModules();
  Object.assign((await import('../../../../modules/config.js')).BUILD, BUILDS[name]);
  const numbers = await import('../../../../modules/primitives/bignum/bignum.js');
  const magnitude = (value) => numbers.fromHex(value.toString(16));
  return {
    ...numbers,
    ...(await load()),
    big: (value) => (value < 0n ? numbers.subtract(numbers.ZERO, magnitude(-value)) : magnitude(value)),
    int: (value) => (Array.isArray(value) ? value.reduceRight((sum, limb) => (sum << 24n) + BigInt(limb), 0n) : value),
  };
}

export const randomInteger = (random, bits) =>
  BigInt.asUintN(bits, BigInt('0x0' + Buffer.from(random.bytes(Math.ceil(bits / 8))).toString('hex')));
