/** HMAC and PBKDF2 from `node:crypto`, and CMAC (SP 800-38B) on its CBC. */
import { createHmac, pbkdf2Sync } from 'node:crypto';
import { isHmac } from '../../api/algorithm-kinds.js';
import { concat, newBytes, truncate, wipe } from '../../base/bytes.js';
import { WANT } from '../../config.js';
import { double } from '../../mechanisms/cmac.js';
import { blockCipher, startCbcMac, updateCbcMac } from './block-cipher.js';
import { hashName, orDecline, type Attributes, type Operation } from './support.js';

interface Mac {
  update(data: Uint8Array): unknown;
  digest(): Uint8Array;
}

function createCmac(type: number, key: Uint8Array): Mac {
  const mac = startCbcMac(type, key);
  const size = mac.chain.length;
  const subkey = blockCipher(type, key, 'ecb', null).update(mac.chain);
  // The last block, whole or not, waits for the end.
  let held = newBytes(0);
  return {
    update(data) {
      const ready = Math.max(0, Math.ceil((held.length + data.length) / size) - 1) * size;
      const earlier = held;
      if (ready) {
        updateCbcMac(mac, earlier);
        updateCbcMac(mac, data.subarray(0, ready - earlier.length));
      }
      held = concat(ready ? [data.subarray(ready - earlier.length)] : [earlier, data]);
      wipe(earlier);
    },
    digest() {
      const last = truncate(concat([held, [0x80], newBytes(size)]), size);
      double(subkey);
      if (held.length < size) double(subkey);
      for (let i = 0; i < size; i++) last[i] ^= subkey[i];
      updateCbcMac(mac, last);
      [last, held, subkey].forEach(wipe);
      return mac.chain;
    },
  };
}

function createMac({ type }: Attributes, key: Uint8Array, alg: number): Mac {
  if (WANT.ALG_CMAC && !(WANT.ALG_HMAC && isHmac(alg))) return createCmac(type, key);
  return orDecline(() => createHmac(hashName(alg), key));
}

export function macCompute(attributes: Attributes, key: Uint8Array, alg: number, input: Uint8Array): Uint8Array {
  const mac = createMac(attributes, key, alg);
  mac.update(input);
  return mac.digest();
}

export function macSetup(operation: Operation<Mac>, attributes: Attributes, key: Uint8Array, alg: number): void {
  operation.handle = createMac(attributes, key, alg);
}

export function macUpdate({ handle }: Operation<Mac>, input: Uint8Array): void {
  handle.update(input);
}

export function macFinish({ handle }: Operation<Mac>): Uint8Array {
  return handle.digest();
}

export function pbkdf2(
  alg: number,
  password: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  length: number,
): Uint8Array {
  return orDecline(() => pbkdf2Sync(password, salt, iterations, length, hashName(alg)));
}
