/** The bundles that the PAKE and interruptible tests share, and short ways to drive an exchange. */
import { randomBytes } from 'node:crypto';
import { bytes, hex, loadBundle, utf8 } from '../../../helpers/index.js';

const DEFINES = [
  'MBEDTLS_ECP_RESTARTABLE',
  ...`ALG_JPAKE ALG_SPAKE2P_HMAC ALG_SPAKE2P_CMAC ALG_SPAKE2P_MATTER ALG_TLS12_ECJPAKE_TO_PMS ALG_PBKDF2_HMAC
    ALG_ECDSA ALG_DETERMINISTIC_ECDSA ALG_SHA_256 ALG_SHA_512 ECC_SECP_R1_256 ECC_SECP_R1_384 ECC_SECP_R1_521
    KEY_TYPE_ECC_KEY_PAIR_GENERATE KEY_TYPE_SPAKE2P_KEY_PAIR_GENERATE KEY_TYPE_SPAKE2P_KEY_PAIR_DERIVE`
    .split(/\s+/)
    .map((id) => `PSA_WANT_${id}`),
];

/** noble's curves on BigInt, and the compact ones on limbs. */
export const TARGETS = ['es2020', 'es5'];

export const [KEY_SHARE, ZK_PUBLIC, ZK_PROOF, CONFIRM] = [1, 2, 3, 4];
export const [NOT_PERMITTED, NOT_SUPPORTED, INVALID_ARGUMENT, BAD_STATE] = [-133, -134, -135, -137];
export const [INSUFFICIENT_ENTROPY, INVALID_SIGNATURE, INCOMPLETE] = [-148, -149, -248];
export const [EXPORT, DERIVE_PUBLIC, DERIVE] = [0x1, 0x80, 0x4000];
export const P256_ORDER = 'ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551';

export const primitiveOf = (bits) => 0x01120000 | bits;

/**
 * An initialised bundle. `nextScalar(digits)` fixes the next scalar that it draws, and `host.onDraw` runs at each
 * request for entropy.
 */
export async function start(target = TARGETS[0]) {
  const { psa } = await loadBundle({ defines: DEFINES, target });
  const host = { onDraw() {} };
  let planned;
  psa.psa_crypto_init({
    random(length) {
      host.onDraw(length);
      if (planned?.length !== length) return randomBytes(length);
      const drawn = planned;
      planned = undefined;
      return drawn;
    },
  });
  // A scalar is one more than the bytes that are drawn for it.
  const nextScalar = (digits) => {
    planned = bytes((BigInt(`0x${digits}`) - 1n).toString(16).padStart(digits.length, 0));
  };
  return { psa, host, nextScalar };
}

/** Sets up one side of an exchange, with a key that is destroyed at once. What is undefined is left unset. */
export function party(psa, { alg, type, data, bits = 256, confirmation = 0, role, user, peer, context }) {
  const operation = psa.psa_pake_operation_init();
  const key = psa.psa_import_key({ type, alg, usage: DERIVE }, data);
  const suite = { algorithm: alg, primitive: primitiveOf(bits), key_confirmation: confirmation };
  try {
    psa.psa_pake_setup(operation, key, suite);
  } finally {
    psa.psa_destroy_key(key);
  }
  if (role !== undefined) psa.psa_pake_set_role(operation, role);
  if (user !== undefined) psa.psa_pake_set_user(operation, utf8(user));
  if (peer !== undefined) psa.psa_pake_set_peer(operation, utf8(peer));
  if (context !== undefined) psa.psa_pake_set_context(operation, utf8(context));
  return {
    operation,
    output: (step) => psa.psa_pake_output(operation, step),
    input: (step, value) => psa.psa_pake_input(operation, step, value),
    secret(keyType = psa.PSA_KEY_TYPE_DERIVE) {
      const shared = psa.psa_pake_get_shared_key(operation, { type: keyType, usage: EXPORT });
      const secret = hex(psa.psa_export_key(shared));
      psa.psa_destroy_key(shared);
      return secret;
    },
  };
}

export const pass = (from, to, steps) => steps.forEach((step) => to.input(step, from.output(step)));

export function flipped(value) {
  const changed = Uint8Array.from(value);
  changed[changed.length - 1] ^= 1;
  return changed;
}

/** Encodings that are no uncompressed point of the curve that this one is on. */
export const invalidPoints = (point) => [
  flipped(point),
  Uint8Array.of(0),
  Uint8Array.of(4, ...new Uint8Array(point.length - 1)),
  Uint8Array.of(2, ...point.subarray(1, (point.length + 1) / 2)),
  Uint8Array.of(6, ...point.subarray(1)),
  Uint8Array.of(...point, 0),
  new Uint8Array(0),
];

/** The byte arrays that an operation holds, whatever the build has named its fields. */
export const arraysIn = (value) =>
  value instanceof Uint8Array ? [value] : Object(value) === value ? Object.values(value).flatMap(arraysIn) : [];
