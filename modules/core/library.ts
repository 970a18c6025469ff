/** Starting and stopping the library, and random bytes. */
import { checkUint32 } from '../base/arguments.js';
import { attachPlatform, detachPlatform, randomBytes, type psa_platform_t } from '../base/platform.js';
import { DRIVER } from '../config.js';
import { startDrivers, stopDrivers } from '../dispatch/drivers/lifecycle.js';
import { HAS_KEYS } from '../features.js';
import { dropAllKeys } from './keys/slots.js';

/** The major version of the PSA Certified Crypto API. @when true */
export const PSA_CRYPTO_API_VERSION_MAJOR = 1;
/** The minor version of the PSA Certified Crypto API. @when true */
export const PSA_CRYPTO_API_VERSION_MINOR = 5;

/**
 * Tells a service to keep each owner's keys apart. The bundle itself works as it does without the option.
 * @when OPTION.MBEDTLS_PSA_CRYPTO_KEY_ID_ENCODES_OWNER
 */
export const MBEDTLS_PSA_CRYPTO_KEY_ID_ENCODES_OWNER = 1;

/**
 * Call this first; only hashes work without it. Calling it again changes nothing.
 * @when !OPTION.MBEDTLS_PSA_CRYPTO_CLIENT
 */
export function psa_crypto_init(platform?: psa_platform_t): void {
  if (DRIVER.library) startDrivers(platform?.drivers);
  attachPlatform(platform);
}

/** Wipes every key from memory, and undoes `psa_crypto_init`. @when !OPTION.MBEDTLS_PSA_CRYPTO_CLIENT */
export function mbedtls_psa_crypto_free(): void {
  if (HAS_KEYS) dropAllKeys();
  if (DRIVER.library) stopDrivers();
  detachPlatform();
}

/** Secure random bytes. @when true */
export function psa_generate_random(output_size: number): Uint8Array {
  return randomBytes(checkUint32(output_size));
}
