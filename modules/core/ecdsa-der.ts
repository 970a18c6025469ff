/** Converts ECDSA signatures between PSA's form, r then s, and the DER of X.509 and TLS (RFC 3279, section 2.2.3). */
import { bitsToBytes } from '../api/key-sizes.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { concat, equalBytes, newBytes, range } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import { VALUE } from '../config.js';
import { parseSequence, readUnsigned } from '../mechanisms/der/reader.js';
import { derSequence, derUnsigned } from '../mechanisms/der/writer.js';

/** The bytes of r or of s. As in Mbed TLS, they may not be more than the config's largest curve takes. */
function scalarLengthOf(bits: number): number {
  const length = bitsToBytes(checkUint32(bits));
  ensure(length && length <= bitsToBytes(VALUE.PSA_VENDOR_ECC_MAX_CURVE_BITS));
  return length;
}

/** The DER form of a signature from `psa_sign_hash`, by a key of this size. @when HAS_ECDSA */
export function mbedtls_ecdsa_raw_to_der(bits: number, raw: Uint8Array): Uint8Array {
  const length = scalarLengthOf(bits);
  ensure(checkBytes(raw).length === 2 * length);
  const scalars = [range(raw, 0, length), range(raw, length)];
  ensure(!scalars.some((scalar) => equalBytes(scalar, newBytes(length))));
  return concat(derSequence(scalars.map(derUnsigned)));
}

/** A DER signature by a key of this size, in the form that `psa_verify_hash` takes. @when HAS_ECDSA */
export function mbedtls_ecdsa_der_to_raw(bits: number, der: Uint8Array): Uint8Array {
  const length = scalarLengthOf(bits);
  const raw = newBytes(2 * length);
  parseSequence(checkBytes(der), (reader) => {
    for (const end of [length, 2 * length]) {
      const scalar = readUnsigned(reader);
      ensure(scalar.length <= length);
      raw.set(scalar, end - scalar.length);
    }
  });
  return raw;
}
