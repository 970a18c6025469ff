/** The headers that count as empty: C's, and Mbed TLS's own apart from its configs. */

const words = (text: string): string[] => text.trim().split(/\s+/);

const SYSTEM = new Set(
  words(`
    assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic
    stdbit stdbool stdckdint stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype
    alloca fcntl malloc pthread strings unistd sys/param sys/socket sys/stat sys/time sys/types
  `).map((name) => `${name}.h`),
);

const LIBRARY = new Set([
  ...words(`
    aes aria asn1 asn1write base64 bignum block_cipher camellia ccm chacha20 chachapoly cipher cmac compat-1.3
    compat-2.x constant_time ctr_drbg debug des dhm ecdh ecdsa ecjpake ecp entropy error gcm hkdf hmac_drbg lms md md5
    memory_buffer_alloc net_sockets nist_kw oid pem pk pkcs12 pkcs5 pkcs7 platform platform_time platform_util poly1305
    private_access psa_util ripemd160 rsa sha1 sha256 sha3 sha512 ssl ssl_cache ssl_ciphersuites ssl_cookie ssl_ticket
    threading timing x509 x509_crl x509_crt x509_csr
  `).map((name) => `mbedtls/${name}.h`),
  ...words(`
    crypto crypto_compat crypto_driver_common crypto_extra crypto_legacy crypto_platform crypto_se_driver crypto_sizes
    crypto_struct crypto_types crypto_values
  `).map((name) => `psa/${name}.h`),
]);

/** These derive options and check them, which is the resolver's job. */
const DERIVING = /^(?:check_config|check_crypto_config|config_psa|config_adjust_\w+|crypto_adjust_\w+)\.h$/;
const VERSIONING = /^(?:mbedtls|psa|tf-psa-crypto)\/(?:build_info|version)\.h$/;

/** Whether a header is left unread even where it can be found. */
export function isNeverRead(name: string, angled: boolean): boolean {
  const parts = name.split('/');
  const tail = parts.slice(-2).join('/');
  return (
    DERIVING.test(parts[parts.length - 1]) || VERSIONING.test(tail) || LIBRARY.has(tail) || (angled && SYSTEM.has(name))
  );
}

export function isSystemHeader(name: string): boolean {
  return SYSTEM.has(name);
}
