/** The standalone key agreement functions of the API. */
import { isKeyAgreement, isStandaloneKeyAgreement } from '../api/algorithm-kinds.js';
import { PSA_KEY_USAGE_DERIVE } from '../api/key-attributes.js';
import * as types from '../api/key-types.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../api/status.js';
import { checkBytes, checkUint32 } from '../base/arguments.js';
import { withSecret } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import { agree } from '../dispatch/agreement.js';
import { importKey } from '../dispatch/keys.js';
import { createKey, readAttributes, type psa_key_attributes_t } from './keys/create.js';
import { keyFor } from './keys/use.js';

/** The shared secret as bytes. It is biased, so derive keys from it and do not use it as one. @when HAS_AGREEMENT */
export function psa_raw_key_agreement(alg: number, private_key: number, peer_key: Uint8Array): Uint8Array {
  ensure(isKeyAgreement(checkUint32(alg)));
  const key = keyFor(private_key, PSA_KEY_USAGE_DERIVE, alg);
  ensure(isStandaloneKeyAgreement(alg), PSA_ERROR_NOT_SUPPORTED);
  return agree(key, alg, checkBytes(peer_key));
}

/**
 * Makes the shared secret a key of type `DERIVE`, `RAW_DATA`, `HMAC` or `PASSWORD`, and returns its id.
 * @when HAS_AGREEMENT
 */
export function psa_key_agreement(
  private_key: number,
  peer_key: Uint8Array,
  alg: number,
  attributes: psa_key_attributes_t,
): number {
  const draft = readAttributes(attributes);
  ensure(
    draft.$type === types.PSA_KEY_TYPE_DERIVE ||
      draft.$type === types.PSA_KEY_TYPE_RAW_DATA ||
      draft.$type === types.PSA_KEY_TYPE_HMAC ||
      draft.$type === types.PSA_KEY_TYPE_PASSWORD,
  );
  return withSecret(psa_raw_key_agreement(alg, private_key, peer_key), (secret) =>
    createKey(draft, () => importKey(draft, secret)),
  );
}
