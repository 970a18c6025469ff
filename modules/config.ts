/**
 * Build-time constants. The generator replaces each `GROUP.name` with its value and drops the dead branches, so always
 * spell out both parts. The values here serve tests that import modules directly: every mechanism, built in.
 */

type Flags = Readonly<Record<string, boolean>>;

function every<Value>(valueOf: (name: string) => Value): Readonly<Record<string, Value>> {
  return new Proxy({}, { get: (_, name) => valueOf(String(name)) });
}

/** `WANT.ALG_GCM` is `PSA_WANT_ALG_GCM`: the API offers it, whoever provides it. */
export const WANT: Flags = every(() => true);

/** `BUILTIN.ALG_GCM` is `MBEDTLS_PSA_BUILTIN_ALG_GCM`: its code is in the bundle. */
export const BUILTIN: Flags = every(() => true);

/** `OPTION.MBEDTLS_ECP_RESTARTABLE`: whether a setting is on. */
export const OPTION: Flags = every((name) => /_(C|DYNAMIC|RESTARTABLE|BETA2)$/.test(name));

const NUMBERS: Record<string, number> = {
  MBEDTLS_PSA_KEY_SLOT_COUNT: 32,
  PSA_HASH_MAX_SIZE: 64,
  PSA_HMAC_MAX_HASH_BLOCK_SIZE: 144,
  PSA_MAC_MAX_SIZE: 64,
  PSA_VENDOR_ECC_MAX_CURVE_BITS: 521,
  PSA_VENDOR_FFDH_MAX_KEY_BITS: 8192,
  PSA_VENDOR_RSA_MAX_KEY_BITS: 4096,
};

/** `VALUE.PSA_HASH_MAX_SIZE`: one of the resolution's sizes, or a setting's number. */
export const VALUE: Readonly<Record<string, number>> = every((name) => NUMBERS[name] ?? 0);

/** `USES.psa_export_key`: whether the bundle exports that name, after `--app` has trimmed it. */
export const USES: Flags = every(() => true);

/**
 * `DRIVER.sign_hash`: whether some driver serves that operation. `DRIVER.sign`: whether a call of that family must pass
 * through `dispatch/drivers/`. `DRIVER.multipart`, `DRIVER.opaque`: whether there is a driver of that sort.
 */
export const DRIVER: Flags = every(() => false);

export const BUILD: Readonly<Record<'es5' | 'size' | 'drivers', boolean>> = {
  /** `--target es5`: no BigInt, and only the built-ins of Duktape 2.7. */
  es5: false,
  /** `--optimize size`: our compact primitives, not noble's. */
  size: false,
  /** Whether there is any driver. */
  drivers: false,
};
