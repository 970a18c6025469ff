/** FFDH against OpenSSL's copy of the RFC 7919 groups, and against node:crypto. */
import { createDiffieHellman, createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { groupPrime } from '../../../modules/mechanisms/ffdh/groups.js';
import { bytes, hex, loadBundle, statusOf } from '../../helpers/index.js';

/** SHA-256 of each prime, as `openssl genpkey -genparam -algorithm DH -pkeyopt group:ffdheBITS` gives it. */
const FINGERPRINTS = {
  2048: '9cd3b7f336872f46c09428d1bbc19877a4d440512cda8d1c1cf0cd6e33698966',
  3072: '0eaf67db3a839156d5013494a5318a772b5697d270d721f37f092efc69ea5a17',
  4096: '4648414224ac881b3d0dc59b466f96d06a558278776807797ecf1f66ff397b3e',
  6144: '227ac9066b3ddd9e193670cda2388fa884f65ba0cf98b742d1fe77a6687c79c7',
  8192: '770b14efaf6f049929c523113b3fa99a8d11dab1b18af3609590122075d19833',
};
const DEFINES = ['ALG_FFDH', 'DH_RFC7919_2048', 'KEY_TYPE_DH_KEY_PAIR_IMPORT', 'KEY_TYPE_DH_KEY_PAIR_GENERATE'].map(
  (name) => `PSA_WANT_${name}`,
);
const encode = (number, length = 256) => bytes(number.toString(16).padStart(2 * length, '0'));

test.each(Object.entries(FINGERPRINTS))('the prime of ffdhe%s', (bits, fingerprint) => {
  expect(createHash('sha256').update(encode(groupPrime(+bits), bits / 8)).digest('hex')).toBe(fingerprint);
});

describe.each(['es2020', 'es5'])('%s', async (target) => {
  const { psa } = await loadBundle({ defines: DEFINES, target });
  psa.psa_crypto_init();
  const p = groupPrime(2048);
  const attributes = {
    type: psa.PSA_KEY_TYPE_DH_KEY_PAIR(psa.PSA_DH_FAMILY_RFC7919),
    usage: psa.PSA_KEY_USAGE_DERIVE,
    alg: psa.PSA_ALG_FFDH,
  };
  const key = psa.psa_generate_key({ ...attributes, bits: 2048 });
  const agree = (peerKey) => psa.psa_raw_key_agreement(psa.PSA_ALG_FFDH, key, peerKey);

  test('agrees with node:crypto', () => {
    const peer = createDiffieHellman(encode(p), 2);
    const ours = agree(encode(BigInt(`0x${peer.generateKeys('hex')}`)));
    expect(hex(ours)).toBe(hex(peer.computeSecret(psa.psa_export_public_key(key))));
  });

  test('keeps leading zeros', () => {
    const small = psa.psa_import_key(attributes, encode(3n));
    expect(psa.psa_export_public_key(small)).toEqual(encode(8n));
    expect(psa.psa_raw_key_agreement(psa.PSA_ALG_FFDH, small, encode(p - 2n))).toEqual(encode(p - 8n));
  });

  test("refuses a peer's key of the wrong size or outside [2, p - 2]", () => {
    for (const peerKey of [...[0n, 1n, p - 1n, p, p + 2n].map((y) => encode(y)), encode(2n, 255), encode(2n, 257)]) {
      expect(statusOf(() => agree(peerKey))).toBe(psa.PSA_ERROR_INVALID_ARGUMENT);
    }
  });

  test('has no other group', () => {
    expect(statusOf(() => psa.psa_generate_key({ ...attributes, bits: 3072 }))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
    expect(statusOf(() => psa.psa_import_key(attributes, encode(5n, 384)))).toBe(psa.PSA_ERROR_NOT_SUPPORTED);
  });
});
