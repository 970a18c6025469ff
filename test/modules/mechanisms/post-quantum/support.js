/** The bundles that the post-quantum tests share, and ways to call them. */
import { loadBundle, seededRandom, statusOf } from '../../../helpers/index.js';

export const [NOT_PERMITTED, NOT_SUPPORTED, INVALID_ARGUMENT] = [-133, -134, -135];
export const [INSUFFICIENT_ENTROPY, INVALID_SIGNATURE] = [-148, -149];
export const EMPTY = new Uint8Array(0);
export const random = seededRandom(2035);

export const wanting = (...ids) => ids.map((id) => `PSA_WANT_${id}`);

const BEYOND_THE_PRESET = wanting(
  ...['HASH_ML', 'DETERMINISTIC_HASH_ML', 'SLH', 'DETERMINISTIC_SLH', 'HASH_SLH', 'DETERMINISTIC_HASH_SLH'].map(
    (scheme) => `ALG_${scheme}_DSA`,
  ),
  ...['ML_DSA', 'ML_KEM', 'SLH_DSA'].map((family) => `KEY_TYPE_${family}_KEY_PAIR`),
  ...['SHA_256', 'SHA_256_192', 'SHAKE256_192', 'SHAKE256_256', 'SHAKE256_512', 'HKDF'].map((id) => `ALG_${id}`),
);

/** What `platform.random` gives next: bytes, or an error to throw. */
export const draws = [];

export async function start(options) {
  const { psa } = await loadBundle(options);
  psa.psa_crypto_init({
    random(length) {
      const next = draws.shift() ?? random.bytes(length);
      if (next instanceof Error) throw next;
      return next;
    },
  });
  return psa;
}

export const startAll = (optimize) => start({ configs: ['pqc'], defines: BEYOND_THE_PRESET, optimize });

/** Export, encrypt, decrypt, sign and verify. */
export const USAGE = 0x3f01;

export function withKey(psa, attributes, data, use) {
  const key = psa.psa_import_key({ usage: USAGE, ...attributes }, data);
  try {
    return use(key);
  } finally {
    psa.psa_destroy_key(key);
  }
}

export const importStatus = (psa, attributes, data) => statusOf(() => withKey(psa, attributes, data, () => {}));

export function flipped(data, at = random.int(data.length)) {
  const copy = Uint8Array.from(data);
  copy[at] ^= 1 << random.int(8);
  return copy;
}

/** The statuses of verifying at once and in parts. */
export function verdicts(psa, key, alg, message, signature, context = EMPTY) {
  const operation = psa.psa_verify_operation_init();
  psa.psa_verify_setup(operation, key, alg, signature);
  if (context.length) psa.psa_verify_set_context(operation, context);
  for (const part of random.split(message)) psa.psa_verify_update(operation, part);
  return [
    statusOf(() => psa.psa_verify_message_with_context(key, alg, message, context, signature)),
    statusOf(() => psa.psa_verify_finish(operation)),
  ];
}

export const ACCEPTED = [0, 0];
export const REFUSED = [INVALID_SIGNATURE, INVALID_SIGNATURE];

/** A derived key's export, and the bytes that the same derivation gives. */
export function derive(psa, attributes, length) {
  const [keyed, plain] = [0, 1].map(() => {
    const operation = psa.psa_key_derivation_operation_init();
    psa.psa_key_derivation_setup(operation, psa.PSA_ALG_HKDF(psa.PSA_ALG_SHA_256));
    return operation;
  });
  withKey(psa, { type: psa.PSA_KEY_TYPE_DERIVE, usage: 0x4000, alg: 0x08000109 }, new Uint8Array(32), (secret) => {
    for (const operation of [keyed, plain]) {
      psa.psa_key_derivation_input_key(operation, psa.PSA_KEY_DERIVATION_INPUT_SECRET, secret);
      psa.psa_key_derivation_input_bytes(operation, psa.PSA_KEY_DERIVATION_INPUT_INFO, EMPTY);
    }
  });
  const key = psa.psa_key_derivation_output_key({ usage: USAGE, ...attributes }, keyed);
  const exported = psa.psa_export_key(key);
  psa.psa_destroy_key(key);
  return { exported, drawn: psa.psa_key_derivation_output_bytes(plain, length) };
}
