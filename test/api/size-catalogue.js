/** The keys and algorithms that the test of the size macros tries, named by the `full` preset's constants. */
import { generateKeyPairSync } from 'node:crypto';
import { concat } from '../helpers/index.js';

const exportsLike = (full, pattern) => Object.keys(full).filter((name) => pattern.test(name));

/** Every algorithm that has a constant, and every one that a macro makes from a hash. */
export function everyAlgorithm(full) {
  const constants = exportsLike(full, /^PSA_ALG_/)
    .map((name) => full[name])
    .filter((alg) => typeof alg === 'number' && !full.PSA_ALG_IS_WILDCARD(alg));
  const onHashes = /^PSA_ALG_(HMAC|(DETERMINISTIC_)?(ECDSA|HASH_\w+_DSA)|RSA_(PKCS1V15_SIGN|PSS|PSS_ANY_SALT|OAEP))$/;
  const hashes = constants.filter(full.PSA_ALG_IS_HASH);
  return [
    ...constants.map((alg) => [alg]),
    ...exportsLike(full, onHashes).map((name) => hashes.map((hash) => full[name](hash))),
    ...[4, 8, 12].flatMap((length) => [
      ...constants.filter(full.PSA_ALG_IS_AEAD).map((alg) => [full.PSA_ALG_AEAD_WITH_SHORTENED_TAG(alg, length)]),
      [full.PSA_ALG_TRUNCATED_MAC(full.PSA_ALG_CMAC, length)],
      hashes.map((hash) => full.PSA_ALG_TRUNCATED_MAC(full.PSA_ALG_HMAC(hash), length)),
    ]),
  ];
}

/** One key of each type and size, as `{ type, bits, data, peer }`. A pair's `peer` is its own public key. */
export function everyKey(full, random) {
  const keys = [];
  const add = (type, bits, data) => {
    const attributes = { type, bits, usage: full.PSA_KEY_USAGE_EXPORT, alg2: bits > 256 ? full.PSA_ALG_XTS : 0 };
    const key = data ? full.psa_import_key(attributes, data) : full.psa_generate_key(attributes);
    const entry = { type, bits: full.psa_get_key_attributes(key).bits, data: full.psa_export_key(key) };
    keys.push(entry);
    if (full.PSA_KEY_TYPE_IS_KEY_PAIR(type)) {
      entry.peer = full.psa_export_public_key(key);
      keys.push({ type: full.PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR(type), bits, data: entry.peer });
    }
    full.psa_destroy_key(key);
  };

  const sizes = [
    [full.PSA_KEY_TYPE_RAW_DATA, 8, 168],
    [full.PSA_KEY_TYPE_HMAC, 256, 1600],
    [full.PSA_KEY_TYPE_AES, 128, 192, 256, 512],
    [full.PSA_KEY_TYPE_ARIA, 128, 256],
    [full.PSA_KEY_TYPE_CAMELLIA, 128, 256],
    [full.PSA_KEY_TYPE_DES, 64, 192],
    [full.PSA_KEY_TYPE_CHACHA20, 256],
    [full.PSA_KEY_TYPE_XCHACHA20, 256],
    [full.PSA_KEY_TYPE_ASCON, 128, 256],
    [full.PSA_KEY_TYPE_ECC_KEY_PAIR(full.PSA_ECC_FAMILY_SECP_R1), 192, 224, 256, 384, 521],
    [full.PSA_KEY_TYPE_ECC_KEY_PAIR(full.PSA_ECC_FAMILY_SECP_K1), 192, 256],
    [full.PSA_KEY_TYPE_ECC_KEY_PAIR(full.PSA_ECC_FAMILY_BRAINPOOL_P_R1), 256, 384, 512],
    [full.PSA_KEY_TYPE_ECC_KEY_PAIR(full.PSA_ECC_FAMILY_MONTGOMERY), 255, 448],
    [full.PSA_KEY_TYPE_ECC_KEY_PAIR(full.PSA_ECC_FAMILY_TWISTED_EDWARDS), 255, 448],
    [full.PSA_KEY_TYPE_SPAKE2P_KEY_PAIR(full.PSA_ECC_FAMILY_SECP_R1), 256, 384, 521],
    [full.PSA_KEY_TYPE_DH_KEY_PAIR(full.PSA_DH_FAMILY_RFC7919), 2048, 8192],
    [full.PSA_KEY_TYPE_ML_KEM_KEY_PAIR, 512, 768, 1024],
    [full.PSA_KEY_TYPE_ML_DSA_KEY_PAIR, 128, 192, 256],
    // The other sets take seconds to sign with.
    [full.PSA_KEY_TYPE_SLH_DSA_KEY_PAIR(full.PSA_SLH_DSA_FAMILY_SHA2_F), 128],
  ];
  for (const [type, ...list] of sizes) for (const bits of list) add(type, bits);

  for (const modulusLength of [1032, 2048]) {
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength });
    add(full.PSA_KEY_TYPE_RSA_KEY_PAIR, modulusLength, privateKey.export({ type: 'pkcs1', format: 'der' }));
  }
  // The largest modulus, 2^4096 - 1, with the exponent 65537.
  const modulus = concat(Buffer.from('3082020a0282020100', 'hex'), Buffer.alloc(512, 0xff));
  add(full.PSA_KEY_TYPE_RSA_PUBLIC_KEY, 4096, concat(modulus, Buffer.from('0203010001', 'hex')));

  // LMS_SHA256_M32_H10 with LMOTS_SHA256_N32_W8, then the identifier and the root.
  const lms = concat(Uint8Array.of(0, 0, 0, 6, 0, 0, 0, 4), random.bytes(16 + 32));
  add(full.PSA_KEY_TYPE_LMS_PUBLIC_KEY, 256, lms);
  add(full.PSA_KEY_TYPE_HSS_PUBLIC_KEY, 256, concat(Uint8Array.of(0, 0, 0, 2), lms));
  return keys;
}
