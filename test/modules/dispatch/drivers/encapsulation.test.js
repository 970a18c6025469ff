import { ml_kem512 } from '@noble/post-quantum/ml-kem.js';
import { expect, test } from 'vitest';
import { installFirmware, loadBundle, relayDriver, statusOf, wants } from '../../../helpers/index.js';

test('a driver takes ML-KEM out of the bundle', async () => {
  const entry_points = ['import_key', 'export_public_key', 'encapsulate', 'decapsulate'];
  const { psa, manifest } = await loadBundle({
    defines: wants('ALG_ML_KEM', 'ML_KEM_KEY_SIZE_512', 'KEY_TYPE_ML_KEM_KEY_PAIR_BASIC'),
    drivers: [relayDriver({ capabilities: [{ entry_points }] })],
    minify: false,
  });
  expect(manifest.builtin).toEqual([]);
  const acme = {
    import_key: ({ bits }, data) => ({ key_buffer: data, bits }),
    encapsulate(_, seed) {
      const { sharedSecret, cipherText } = ml_kem512.encapsulate(ml_kem512.keygen(seed).publicKey);
      return { shared_secret: sharedSecret, ciphertext: cipherText };
    },
    decapsulate: (_, seed, alg, ciphertext) => ml_kem512.decapsulate(ciphertext, ml_kem512.keygen(seed).secretKey),
  };
  installFirmware({ acme });
  psa.psa_crypto_init();
  const alg = psa.PSA_ALG_ML_KEM;
  const usage = psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT;
  const pair = psa.psa_import_key(
    { type: psa.PSA_KEY_TYPE_ML_KEM_KEY_PAIR, bits: 512, alg, usage },
    new Uint8Array(64),
  );
  const secret = { type: psa.PSA_KEY_TYPE_DERIVE, usage: psa.PSA_KEY_USAGE_EXPORT };
  const { output_key, ciphertext } = psa.psa_encapsulate(pair, alg, secret);
  expect(psa.psa_export_key(psa.psa_decapsulate(pair, alg, ciphertext, secret))).toEqual(
    psa.psa_export_key(output_key),
  );
  acme.decapsulate = () => new Uint8Array(16);
  expect(statusOf(() => psa.psa_decapsulate(pair, alg, ciphertext, secret))).toBe(psa.PSA_ERROR_CORRUPTION_DETECTED);
});
