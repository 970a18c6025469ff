/** ML-DSA and ML-KEM. A PSA key pair is a seed; noble is given the key that it expands to. */
import { ml_dsa65 } from '@noble/post-quantum/ml-dsa.js';
import { ml_kem768 } from '@noble/post-quantum/ml-kem.js';
import { importKey, sample, takeSecret } from './support.js';

const MESSAGE = sample(64);
const DSA_SEED = sample(32, 1);
const KEM_SEEDS = sample(64, 1);
const keyPairOf = (family) => [`KEY_TYPE_${family}_KEY_PAIR_BASIC`, `KEY_TYPE_${family}_KEY_PAIR_IMPORT`];

/** Signing retries a random number of times. Without randomness both sides make the same tries. */
const signing = {
  name: 'ML-DSA-65 sign',
  wants: ['ALG_DETERMINISTIC_ML_DSA', ...keyPairOf('ML_DSA')],
  prepare: () => ml_dsa65.keygen(DSA_SEED),
  ours({ psa }) {
    const alg = psa.PSA_ALG_DETERMINISTIC_ML_DSA;
    const key = importKey(psa, psa.PSA_KEY_TYPE_ML_DSA_KEY_PAIR, alg, ['SIGN_MESSAGE'], DSA_SEED);
    return () => psa.psa_sign_message(key, alg, MESSAGE);
  },
  noble: ({ data }) => () => ml_dsa65.sign(MESSAGE, data.secretKey, { extraEntropy: false }),
};

const verifying = {
  name: 'ML-DSA-65 verify',
  wants: ['ALG_ML_DSA', 'KEY_TYPE_ML_DSA_PUBLIC_KEY'],
  prepare() {
    const { publicKey, secretKey } = ml_dsa65.keygen(DSA_SEED);
    return { publicKey, signature: ml_dsa65.sign(MESSAGE, secretKey) };
  },
  ours({ psa, data: { publicKey, signature } }) {
    const key = importKey(psa, psa.PSA_KEY_TYPE_ML_DSA_PUBLIC_KEY, psa.PSA_ALG_ML_DSA, ['VERIFY_MESSAGE'], publicKey);
    return () => {
      psa.psa_verify_message(key, psa.PSA_ALG_ML_DSA, MESSAGE, signature);
      return true;
    };
  },
  noble: ({ data }) => () => ml_dsa65.verify(data.signature, MESSAGE, data.publicKey),
};

/** The shared secret comes as a key, so taking it out and destroying that key is part of our time. */
const exportable = (psa) => ({ type: psa.PSA_KEY_TYPE_DERIVE, usage: psa.PSA_KEY_USAGE_EXPORT });

const encapsulating = {
  name: 'ML-KEM-768 encapsulate',
  wants: ['ALG_ML_KEM', 'KEY_TYPE_ML_KEM_PUBLIC_KEY'],
  prepare: () => ml_kem768.keygen(KEM_SEEDS).publicKey,
  meaningOf({ output: { cipherText, sharedSecret } }) {
    return String(ml_kem768.decapsulate(cipherText, ml_kem768.keygen(KEM_SEEDS).secretKey)) === String(sharedSecret);
  },
  ours({ psa, data }) {
    const key = importKey(psa, psa.PSA_KEY_TYPE_ML_KEM_PUBLIC_KEY, psa.PSA_ALG_ML_KEM, ['ENCRYPT'], data);
    return () => {
      const { output_key, ciphertext } = psa.psa_encapsulate(key, psa.PSA_ALG_ML_KEM, exportable(psa));
      return { cipherText: ciphertext, sharedSecret: takeSecret(psa, output_key) };
    };
  },
  noble: ({ data }) => () => ml_kem768.encapsulate(data),
};

const decapsulating = {
  name: 'ML-KEM-768 decapsulate',
  wants: ['ALG_ML_KEM', ...keyPairOf('ML_KEM')],
  prepare() {
    const { publicKey, secretKey } = ml_kem768.keygen(KEM_SEEDS);
    return { secretKey, cipherText: ml_kem768.encapsulate(publicKey).cipherText };
  },
  ours({ psa, data }) {
    const alg = psa.PSA_ALG_ML_KEM;
    const key = importKey(psa, psa.PSA_KEY_TYPE_ML_KEM_KEY_PAIR, alg, ['DECRYPT'], KEM_SEEDS);
    return () => takeSecret(psa, psa.psa_decapsulate(key, alg, data.cipherText, exportable(psa)));
  },
  noble: ({ data }) => () => ml_kem768.decapsulate(data.cipherText, data.secretKey),
};

export const lattices = [signing, verifying, encapsulating, decapsulating].map((each) => ({
  ...each,
  kind: 'public key',
}));
