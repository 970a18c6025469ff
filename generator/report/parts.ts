/** Sorts a bundle's source files into parts: a mechanism each, and what the mechanisms share. */

/** A part's layer gives it its colour. */
export type Layer = 'primitive' | 'mechanism' | 'api' | 'shared' | 'driver';

export interface Part {
  label: string;
  layer: Layer;
  /** The options that ask for it, by their full names. */
  options?: RegExp;
  /** Why it is in, where no option asks for it by name. */
  otherwise: string;
}

const BUILT_ON = 'Another mechanism in the bundle is built on it.';

const rowsOf =
  (layer: Layer) =>
  (label: string, files: RegExp, why: RegExp | string): Part & { files: RegExp } =>
    typeof why === 'string'
      ? { label, layer, files, otherwise: why }
      : { label, layer, files, options: why, otherwise: BUILT_ON };
const [primitive, mechanism, api, shared, driver] = (
  ['primitive', 'mechanism', 'api', 'shared', 'driver'] as const
).map(rowsOf);

const CURVE = /_ECC_(SECP|BRAINPOOL|MONTGOMERY|TWISTED)/;

/** The first row whose pattern a source's name matches has it. */
const PARTS = [
  driver('Drivers', /^(?!psa-tailor\/|@noble\/).|modules\/drivers\//, 'It was passed with --driver.'),
  driver('Driver dispatch', /dispatch\/drivers\//, 'It passes calls to the drivers.'),
  api('Thin client', /modules\/client\//, /CRYPTO_CLIENT$/),
  api('Constants and macros', /modules\/api\//, 'They are exported, or other code uses them. --app drops the rest.'),

  primitive('SHA-2', /hash\/(sha256|sha512|primes)|hashes\/sha2\./, /ALG_SHA_(224|256|384|512)/),
  primitive('SHA-3 and SHAKE', /hash\/(sha3|keccak|sponge)|hashes\/sha3/, /ALG_(SHA3|SHAKE)/),
  primitive('MD5, SHA-1, RIPEMD-160', /hash\/(md[45]|sha1|ripemd|legacy)|hashes\/legacy/, /ALG_(MD5|SHA_1|RIPEMD160)$/),
  primitive('BLAKE2', /blake/, /BLAKE2/),
  primitive('Ascon', /ascon/, /ASCON/),
  primitive('Hash framing', /primitives\/hash\/|hashes\/_(md|u64)/, 'The hashes share it: blocks, padding and state.'),
  primitive('AES', /cipher\/aes|ciphers\/aes/, /KEY_TYPE_AES$/),
  primitive('ARIA', /cipher\/aria/, /KEY_TYPE_ARIA$/),
  primitive('Camellia', /cipher\/camellia/, /KEY_TYPE_CAMELLIA$/),
  primitive('DES', /cipher\/des/, /KEY_TYPE_DES$/),
  mechanism('ChaCha20-Poly1305', /poly1305/, /POLY1305$/),
  primitive('ChaCha20', /chacha|ciphers\/_arx/, /CHACHA20$/),
  primitive('Weierstrass curves', /weierstrass|curves\/(nist|secp256k1|misc)/, /_ECC_(SECP|BRAINPOOL)/),
  primitive('Montgomery curves', /montgomery/, /_ECC_MONTGOMERY/),
  primitive('Edwards curves', /edwards/, /_ECC_TWISTED/),
  primitive(
    'Curve arithmetic',
    /bignum\/window|primitives\/curve\/|ecc\/families|curves\/(?!utils|abstract\/fft)/,
    CURVE,
  ),
  primitive('Big numbers', /bignum\/|random-numbers/, 'Curves, RSA and Diffie-Hellman compute with it.'),

  mechanism('HMAC', /hmac/, /ALG_HMAC$/),
  mechanism('CMAC', /cmac/, /ALG_CMAC$/),
  mechanism('GCM', /gcm|ghash|polyval/, /ALG_GCM$/),
  mechanism('CCM', /ccm/, /ALG_CCM/),
  mechanism('XTS', /xts/, /ALG_XTS$/),
  mechanism('Key wrap', /key-wrap/, /ALG_KWP?$/),
  mechanism('Cipher modes', /mechanisms\/cipher\//, /ALG_(CTR|CFB|OFB|ECB|CBC|STREAM|CCM_STAR|XTS)/),
  shared('Cipher support', /block-cipher|block-runs|keystream|primitives\/cipher\//, 'Ciphers and modes share it.'),
  mechanism('HKDF', /hkdf/, /ALG_HKDF/),
  mechanism('PBKDF2', /pbkdf2/, /ALG_PBKDF2/),
  mechanism('TLS 1.2 derivations', /tls12|ecjpake-to-pms/, /ALG_TLS12/),
  mechanism('SP 800-108', /sp800-108/, /ALG_SP800_108/),
  mechanism('Interruptible signatures', /interruptible/, /ECP_RESTARTABLE$/),
  mechanism('ECDSA', /ecdsa|rfc6979/, /ECDSA$/),
  mechanism('EdDSA', /eddsa/, /ALG_(PURE_EDDSA|EDDSA_CTX|ED\d+PH)$/),
  mechanism('RSA', /\/rsa\//, /ALG_RSA|RSA_PUBLIC_KEY$/),
  mechanism('Finite-field DH', /ffdh/, /ALG_FFDH$|_DH_RFC/),
  mechanism('J-PAKE', /jpake/, /ALG_JPAKE$/),
  mechanism('SPAKE2+', /spake2p/, /ALG_SPAKE2P|SPAKE2P_PUBLIC_KEY$/),
  mechanism('ML-KEM', /ml-kem/, /ALG_ML_KEM$|ML_KEM_KEY_SIZE/),
  mechanism('ML-DSA', /ml-dsa/, /ALG_\w*ML_DSA$|ML_DSA_KEY_SIZE/),
  mechanism('SLH-DSA', /slh-dsa/, /ALG_\w*SLH_DSA$|WANT_SLH_DSA/),
  mechanism('LMS and HSS', /\/(lms|hss|lm-ots)/, /ALG_(LMS|HSS)$/),
  shared('Post-quantum support', /post-quantum\/|abstract\/fft/, /ALG_\w*(ML_KEM|ML_DSA|SLH_DSA)$/),
  mechanism('Key files', /key-files\/|core\/pk\//, /^MBEDTLS_(PK|PEM|PKCS5)_/),
  shared('DER', /\/der\//, 'RSA keys, key files and DER signatures are encoded with it.'),

  api('Hash API', /(core|dispatch)\/hash/, 'It serves psa_hash_*, and finds the hash for other mechanisms.'),
  api('XOF API', /(core|dispatch)\/xof/, /ALG_(SHAKE(128|256)|ASCON_C?XOF128)$/),
  api('MAC API', /(core|dispatch)\/mac/, /ALG_[HC]MAC$/),
  api('Cipher API', /(core|dispatch)\/cipher/, /ALG_(CTR|CFB|OFB|ECB|CBC|STREAM|CCM_STAR|XTS)/),
  api('AEAD API', /\/aead/, /ALG_(CCM|GCM|X?CHACHA20_POLY1305|ASCON_AEAD128)$/),
  api('Derivation API', /\/derivation/, /ALG_(HKDF|PBKDF2|TLS12|SP800_108)/),
  api('Signature API', /\/sign/, /ALG_\w*(DSA|EDDSA_CTX|PH|_SIGN|PSS|LMS|HSS)$/),
  api('Key agreement API', /\/agreement/, /ALG_(EC|FF)DH$/),
  api('Asymmetric encryption API', /(core|dispatch)\/asymmetric/, /ALG_RSA_(OAEP|PKCS1V15_CRYPT)$/),
  api('Encapsulation API', /encapsulat/, /ALG_ML_KEM$/),
  api('PAKE API', /\/pake/, /ALG_(JPAKE|SPAKE2P)/),
  api('Key storage', /keys\/(persistent|record|storage)/, /STORAGE_C$/),
  api('Draft API', /keys\/beta2\//, /BETA2$/),
  api('Keys and policies', /\/(keys?[./]|key-format|stored-key|unstructured-keys)/, 'Keys need slots and checks.'),

  shared("noble's helpers", /^@noble\//, "noble's primitives use them. --optimize size needs few or none."),
  shared('Checks and state', /modules\/(base|core)\//, 'Every function checks its arguments and throws PSA errors.'),
  shared('Other library code', /^psa-tailor\//, 'Other parts of the bundle use it.'),
];

const GLUE: Part = {
  label: 'Exports and glue',
  layer: 'shared',
  otherwise: 'The list of exports, the wrapper of the format, and code that the optimiser wrote.',
};

export interface SizedPart extends Part {
  bytes: number;
  /** Each source's name and bytes, largest first. */
  sources: [string, number][];
}

/** The parts that have code, largest first. Their bytes add up to `total`: what no source accounts for is glue. */
export function partsOf(bytesBySource: ReadonlyMap<string, number>, total: number): SizedPart[] {
  const parts = new Map<Part, SizedPart>();
  const named = [...bytesBySource]
    .filter(([name]) => name)
    .sort(([a, first], [b, second]) => second - first || (a < b ? -1 : 1));
  for (const [name, bytes] of named) {
    const row = PARTS.find(({ files }) => files.test(name)) ?? GLUE;
    const part = parts.get(row) ?? { ...row, bytes: 0, sources: [] };
    part.bytes += bytes;
    part.sources.push([name, bytes]);
    parts.set(row, part);
  }
  const rest = named.reduce((left, [, bytes]) => left - bytes, total);
  return [...parts.values(), ...(rest > 0 ? [{ ...GLUE, bytes: rest, sources: [] }] : [])].sort(
    (a, b) => b.bytes - a.bytes,
  );
}
