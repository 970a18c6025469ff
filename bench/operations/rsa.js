/** RSA, which noble lacks: its only peer is `node:crypto`. */
import { importKey, sample } from './support.js';

const MESSAGE = sample(64);
const KEY_PAIR = ['ALG_SHA_256', 'KEY_TYPE_RSA_KEY_PAIR_BASIC', 'KEY_TYPE_RSA_KEY_PAIR_IMPORT'];
const DER = { type: 'pkcs1', format: 'der' };

let pair;
const keys = (crypto) => (pair ??= crypto.generateKeyPairSync('rsa', { modulusLength: 2048 }));

function ourKey({ psa, crypto }, id, usage) {
  const alg = psa[`PSA_ALG_${id}`](psa.PSA_ALG_SHA_256);
  return [importKey(psa, psa.PSA_KEY_TYPE_RSA_KEY_PAIR, alg, [usage], keys(crypto).privateKey.export(DER)), alg];
}

function signatures(name, id, padding) {
  const common = { kind: 'public key', wants: [`ALG_${id}`, ...KEY_PAIR] };
  const using = (crypto, key) => ({ key, padding: crypto.constants[padding], saltLength: 32 });
  const sign = (crypto) => crypto.sign('sha256', MESSAGE, using(crypto, keys(crypto).privateKey));
  const verify = (crypto, signature) =>
    crypto.verify('sha256', MESSAGE, using(crypto, keys(crypto).publicKey), signature);
  return [
    {
      ...common,
      name: `${name} sign`,
      meaningOf: ({ crypto, output }) => verify(crypto, output),
      ours(context) {
        const [key, alg] = ourKey(context, id, 'SIGN_MESSAGE');
        return () => context.psa.psa_sign_message(key, alg, MESSAGE);
      },
      node: ({ crypto }) => () => sign(crypto),
    },
    {
      ...common,
      name: `${name} verify`,
      prepare: (_data, crypto) => sign(crypto),
      ours(context) {
        const [key, alg] = ourKey(context, id, 'VERIFY_MESSAGE');
        return () => {
          context.psa.psa_verify_message(key, alg, MESSAGE, context.data);
          return true;
        };
      },
      node: ({ crypto, data }) => () => verify(crypto, data),
    },
  ];
}

const NO_LABEL = new Uint8Array(0);
const oaep = { kind: 'public key', wants: ['ALG_RSA_OAEP', ...KEY_PAIR] };
const encrypt = (crypto) => crypto.publicEncrypt({ key: keys(crypto).publicKey, oaepHash: 'sha256' }, MESSAGE);
const decrypt = (crypto, data) => crypto.privateDecrypt({ key: keys(crypto).privateKey, oaepHash: 'sha256' }, data);

export const rsa = [
  ...signatures('RSA-2048 PKCS#1', 'RSA_PKCS1V15_SIGN', 'RSA_PKCS1_PADDING'),
  ...signatures('RSA-2048 PSS', 'RSA_PSS', 'RSA_PKCS1_PSS_PADDING'),
  {
    ...oaep,
    name: 'RSA-2048 OAEP encrypt',
    meaningOf: ({ crypto, output }) => decrypt(crypto, output),
    ours(context) {
      const [key, alg] = ourKey(context, 'RSA_OAEP', 'ENCRYPT');
      return () => context.psa.psa_asymmetric_encrypt(key, alg, MESSAGE, NO_LABEL);
    },
    node: ({ crypto }) => () => encrypt(crypto),
  },
  {
    ...oaep,
    name: 'RSA-2048 OAEP decrypt',
    prepare: (_data, crypto) => encrypt(crypto),
    ours(context) {
      const [key, alg] = ourKey(context, 'RSA_OAEP', 'DECRYPT');
      return () => context.psa.psa_asymmetric_decrypt(key, alg, context.data, NO_LABEL);
    },
    node: ({ crypto, data }) => () => decrypt(crypto, data),
  },
];
