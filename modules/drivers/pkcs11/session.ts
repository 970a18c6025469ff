/** The driver's one session with its token, from `psa_crypto_init` to `mbedtls_psa_crypto_free`. */
import * as statuses from '../../api/status.js';
import { copyOf } from '../../base/bytes.js';
import { pkcs11js, type Cryptoki, type Handle, type TokenInfo } from './binding.js';
import { refuse, tolerating, translated, type Exception } from './errors.js';

interface Settings {
  library: string;
  token?: string;
  slot?: number;
  pin?: string;
}

interface Session {
  cryptoki: Cryptoki;
  handle: Handle;
  token: TokenInfo;
}

let current: Session | undefined;

/**
 * By path. A library's state belongs to the whole process, where other bundles and threads may be using it. So it is
 * loaded once, and is never finalised.
 */
const libraries = /* @__PURE__ */ new Map<string, Cryptoki>();

/** The values of the CK_ULONGs in these bytes, each `width` bytes wide in the machine's own order. */
export function ulongsOf(bytes: Uint8Array, width: number = bytes.length): number[] {
  const { buffer } = copyOf(bytes);
  return width === 8 ? Array.from(new BigUint64Array(buffer), Number) : Array.from(new Uint32Array(buffer));
}

function readSettings(given: unknown): Settings {
  const { library, token, slot, pin, ...others } = Object(given) as Record<string, unknown>;
  const demand = (holds: unknown, reason: string): unknown =>
    holds || refuse(statuses.PSA_ERROR_INVALID_ARGUMENT, reason);
  demand(typeof library === 'string' && library, '"library" must be the path of a PKCS#11 library');
  demand(!Object.keys(others).length, 'the only settings are "library", "token", "slot" and "pin"');
  demand(token === undefined || typeof token === 'string', '"token" must be a string');
  demand(slot === undefined || Number.isSafeInteger(slot), '"slot" must be an integer');
  demand(pin === undefined || typeof pin === 'string', '"pin" must be a string');
  // A guess could spend the PIN's tries on the wrong token.
  demand(token !== undefined || slot !== undefined, 'give "token" or "slot"');
  return { library, token, slot, pin } as Settings;
}

function load(path: string): Cryptoki {
  const cryptoki = new pkcs11js.PKCS11();
  try {
    cryptoki.load(path);
  } catch (error) {
    const reason = (error as Error).message.replaceAll(path, '"library"');
    refuse(statuses.PSA_ERROR_COMMUNICATION_FAILURE, 'cannot load ' + reason);
  }
  libraries.set(path, cryptoki);
  return cryptoki;
}

function findSlot(cryptoki: Cryptoki, { token, slot }: Settings): Handle {
  const hasLabel = (id: Handle): boolean | undefined =>
    tolerating(/^TOKEN_NOT_/, () => cryptoki.C_GetTokenInfo(id).label.trimEnd() === token);
  const slots = cryptoki
    .C_GetSlotList(true)
    .filter((id) => (slot === undefined || ulongsOf(id)[0] === slot) && (token === undefined || hasLabel(id)));
  if (!slots.length) refuse(statuses.PSA_ERROR_COMMUNICATION_FAILURE, 'no token matches the settings');
  if (slots.length > 1) refuse(statuses.PSA_ERROR_INVALID_ARGUMENT, 'several tokens have that label: give "slot"');
  return slots[0];
}

function connect(settings: Settings): Session {
  const { library, pin } = settings;
  const cryptoki = libraries.get(library) ?? load(library);
  tolerating(/^CRYPTOKI_ALREADY_INITIALIZED$/, () => cryptoki.C_Initialize({ flags: pkcs11js.CKF_OS_LOCKING_OK }));
  const slot = findSlot(cryptoki, settings);
  const token = cryptoki.C_GetTokenInfo(slot);
  // Private keys would be hidden, and would pass for destroyed.
  if (pin === undefined && token.flags & pkcs11js.CKF_LOGIN_REQUIRED) {
    refuse(statuses.PSA_ERROR_NOT_PERMITTED, 'the token needs "pin"');
  }
  const access = token.flags & pkcs11js.CKF_WRITE_PROTECTED ? 0 : pkcs11js.CKF_RW_SESSION;
  const handle = cryptoki.C_OpenSession(slot, pkcs11js.CKF_SERIAL_SESSION | access);
  try {
    if (pin !== undefined) {
      tolerating(/^USER_ALREADY_LOGGED_IN$/, () => cryptoki.C_Login(handle, pkcs11js.CKU_USER, pin));
    }
  } catch (error) {
    tolerating(/./, () => cryptoki.C_CloseSession(handle));
    throw error;
  }
  return { cryptoki, handle, token };
}

/** With no settings the driver stays off, and local keys work all the same. */
export function openSession(settings: unknown): void {
  if (settings !== undefined) current = translated(() => connect(readSettings(settings)));
}

/** The token drops the session's objects, and logs out when the process has no other session. */
export function closeSession(): void {
  const session = current;
  current = undefined;
  if (session) session.cryptoki.C_CloseSession(session.handle);
}

export function currentSession(): Session {
  return current ?? refuse(statuses.PSA_ERROR_BAD_STATE, 'psa_crypto_init was given no drivers.pkcs11');
}

export function onToken<Result>(call: (cryptoki: Cryptoki, session: Handle) => Result, exception?: Exception): Result {
  const { cryptoki, handle } = currentSession();
  return translated(() => call(cryptoki, handle), exception);
}
