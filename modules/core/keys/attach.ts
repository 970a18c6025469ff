/** Registering keys that a driver provides. */
import { PSA_ALG_NONE } from '../../api/algorithms.js';
import { persistenceOf, withImpliedUsage } from '../../api/key-attributes.js';
import { isAsymmetric, isUnstructured } from '../../api/key-kinds.js';
import { PSA_ERROR_DOES_NOT_EXIST, PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { checkBytes } from '../../base/arguments.js';
import { ensure } from '../../base/errors.js';
import type { KeyDraft } from '../../base/key.js';
import { currentPlatform } from '../../base/platform.js';
import { DRIVER } from '../../config.js';
import { ensureSound, fieldsOf, isOpaque } from '../../dispatch/drivers/call.js';
import { checkRsaSize, referenceFrom } from '../../dispatch/drivers/keys.js';
import { canAttach, disown, findProvidedKey } from '../../dispatch/drivers/opaque.js';
import { checkDraft, readAttributes, storeKey, type psa_key_attributes_t } from './create.js';
import { commonPolicy } from './policy.js';

const FIRST_CATEGORY = 0x02;
const LAST_CATEGORY = 0x0d;

function isPolicy(alg: number): boolean {
  const category = (alg >> 24) & 0x7f;
  return alg === PSA_ALG_NONE || (category >= FIRST_CATEGORY && category <= LAST_CATEGORY);
}

function providedNumber(value: unknown): number | undefined {
  ensureSound(value === undefined || (typeof value === 'number' && value >>> 0 === value));
  return value;
}

/** The type and the size must agree where both sides give them. Of the policies, both sets of restrictions apply. */
function merge(draft: KeyDraft, provided: Record<string, unknown>): void {
  const [type, bits, usage, alg, alg2] = ['type', 'bits', 'usage', 'alg', 'alg2'].map((name) =>
    providedNumber(provided[name]),
  );
  ensure((draft.$type ||= type || 0) === (type || draft.$type) && draft.$type);
  ensure((draft.$bits ||= bits || 0) === (bits || draft.$bits) && draft.$bits);
  ensure(canAttach(draft), PSA_ERROR_NOT_SUPPORTED);
  checkRsaSize(draft, 0);
  if (usage !== undefined) draft.$usage &= withImpliedUsage(usage);
  if (alg !== undefined) draft.$alg = commonPolicy(draft.$alg, alg, draft.$type);
  const second = alg2 ?? alg;
  if (second !== undefined) draft.$alg2 = commonPolicy(draft.$alg2, second, draft.$type);
}

/**
 * Gives a volatile id to a key that was made outside the API: the one that `label` names in the lifetime's location.
 * Destroying that id only detaches the key.
 * @when HAS_KEYS && (DRIVER.opaque || OPTION.PSA_TAILOR_ATTACH_KEY)
 */
export function psa_attach_key(attributes: psa_key_attributes_t, label: Uint8Array): number {
  const draft = readAttributes(attributes);
  const type = draft.$type;
  checkBytes(label);
  currentPlatform();
  ensure(!persistenceOf(draft.$lifetime) && isPolicy(draft.$alg) && isPolicy(draft.$alg2));
  ensure(!type || (type <= 0xffff && (isUnstructured(type) || isAsymmetric(type))));
  checkDraft(draft);
  // The local store provides no key of its own.
  ensure(DRIVER.opaque && isOpaque(draft), PSA_ERROR_DOES_NOT_EXIST);
  const id = storeKey(draft, () => {
    const { key_buffer, attributes: provided = {} } = findProvidedKey(draft, label);
    merge(draft, fieldsOf(provided));
    return referenceFrom(key_buffer);
  });
  disown(draft);
  return id;
}
