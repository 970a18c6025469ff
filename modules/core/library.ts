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

/** Call this first; only hashes work without it. Calling it again changes nothing. @when true */
export function psa_crypto_init(platform?: psa_platform_t): void {
  if (DRIVER.library) startDrivers(platform?.drivers);
  attachPlatform(platform);
}

/** Wipes every key from memory, and undoes `psa_crypto_init`. @when true */
export function mbedtls_psa_crypto_free(): void {
  if (HAS_KEYS) dropAllKeys();
  if (DRIVER.library) stopDrivers();
  detachPlatform();
}

/** Secure random bytes. @when true */
export function psa_generate_random(output_size: number): Uint8Array {
  return randomBytes(checkUint32(output_size));
}
