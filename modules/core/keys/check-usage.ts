/** Answers whether a key can do something, without doing it. */
import * as kinds from '../../api/algorithm-kinds.js';
import { PSA_ALG_IS_WILDCARD } from '../../api/algorithm-predicates.js';
import * as usages from '../../api/key-attributes.js';
import { isPublicKey } from '../../api/key-kinds.js';
import { PSA_ERROR_INVALID_ARGUMENT, PSA_ERROR_NOT_PERMITTED, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { checkUint32 } from '../../base/arguments.js';
import { ensure, fail } from '../../base/errors.js';
import { WANT } from '../../config.js';
import {
  HAS_AEAD,
  HAS_AGREEMENT,
  HAS_ASYMMETRIC_ENCRYPTION,
  HAS_CIPHER,
  HAS_KDF,
  HAS_KEY_WRAP,
  HAS_MAC,
  HAS_PAKE,
  HAS_SIGN,
} from '../../features.js';
import {
  agreementCapability,
  encapsulationCapability,
  encryptionCapability,
  pakeCapability,
  signatureCapability,
} from './capability/asymmetric.js';
import type { Capability } from './capability/capability.js';
import {
  aeadCapability,
  cipherCapability,
  derivationCapability,
  keyWrapCapability,
  macCapability,
} from './capability/symmetric.js';
import { keyPermits } from './policy.js';
import { findKey } from './store.js';

function capabilityOf(alg: number, usage: number): Capability {
  if (HAS_MAC && kinds.isMac(alg)) return macCapability(alg);
  if (HAS_CIPHER && kinds.isCipher(alg)) return cipherCapability(alg, usage);
  if (HAS_AEAD && kinds.isAead(alg)) return aeadCapability(alg);
  if (HAS_KEY_WRAP && kinds.isKeyWrap(alg)) return keyWrapCapability(alg);
  if (HAS_KDF && kinds.isKeyDerivation(alg)) return derivationCapability(alg);
  if (HAS_SIGN && kinds.isSign(alg)) return signatureCapability(alg, usage);
  if (HAS_ASYMMETRIC_ENCRYPTION && kinds.isAsymmetricEncryption(alg)) return encryptionCapability(alg);
  if (WANT.ALG_ML_KEM && kinds.isKeyEncapsulation(alg)) return encapsulationCapability(alg);
  if (HAS_AGREEMENT && kinds.isKeyAgreement(alg)) return agreementCapability(alg);
  if (HAS_PAKE && kinds.isPake(alg)) return pakeCapability(alg);
  fail(kinds.isHash(alg) || kinds.isXof(alg) ? PSA_ERROR_INVALID_ARGUMENT : PSA_ERROR_NOT_SUPPORTED);
}

/**
 * Throws unless this bundle has the algorithm, and the key's type, size and policy allow it in the role that the one
 * flag in `usage` names. To ask about exporting, copying or caching, give `PSA_ALG_NONE`.
 * @when HAS_KEYS
 */
export function psa_check_key_usage(key: number, alg: number, usage: number): void {
  checkUint32(alg);
  checkUint32(usage);
  const found = findKey(key);
  ensure(usage && !(usage & (usage - 1)));
  if (usage & usages.MANAGEMENT_USAGES) {
    ensure(!alg);
    const implied = isPublicKey(found.$type) ? usages.PSA_KEY_USAGE_EXPORT : 0;
    ensure(usage & (found.$usage | implied), PSA_ERROR_NOT_PERMITTED);
    return;
  }
  ensure(alg && !PSA_ALG_IS_WILDCARD(alg));
  const capability = capabilityOf(alg, usage);
  ensure(usage & capability.$roles);
  const isPublicRole = usage === usages.PSA_KEY_USAGE_DERIVE_PUBLIC;
  // An agreement takes its public key as bytes, which any policy lets out.
  if (!(isPublicRole && kinds.isKeyAgreement(alg))) {
    const needed = isPublicRole ? usages.PSA_KEY_USAGE_DERIVE : usage;
    ensure(found.$usage & needed && keyPermits(found, usage, alg), PSA_ERROR_NOT_PERMITTED);
  }
  ensure(capability.$suits(found, usage));
}
