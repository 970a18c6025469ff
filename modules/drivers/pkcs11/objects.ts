/**
 * Finds and reads the token's objects. A reference holds a key's CKA_ID and CKA_LABEL, and is looked up at each use:
 * a handle does not outlive the process, and a token may give that of a deleted object to another.
 */
import * as statuses from '../../api/status.js';
import { concat, range } from '../../base/bytes.js';
import { ensure } from '../../base/errors.js';
import { pkcs11js, type Handle, type Template } from './binding.js';
import { refuse, tolerating } from './errors.js';
import { onToken } from './session.js';

/** A reference is this byte, the id's length in two bytes, the id, and the label. Storage keeps it. */
const REFERENCE_VERSION = 1;
const HEADER_LENGTH = 3;

export interface Name {
  id: Uint8Array;
  label: Uint8Array;
}

export function referenceTo({ id, label }: Name): Uint8Array {
  return concat([[REFERENCE_VERSION, id.length >> 8, id.length & 0xff], id, label]);
}

export function nameIn(reference: Uint8Array): Name {
  const end = HEADER_LENGTH + ((reference[1] << 8) | reference[2]);
  ensure(reference[0] === REFERENCE_VERSION && end <= reference.length, statuses.PSA_ERROR_DATA_INVALID);
  return { id: range(reference, HEADER_LENGTH, end), label: range(reference, end) };
}

export function attribute(type: number, value: number | boolean | Uint8Array): Template[number] {
  return { type, value };
}

export function named({ id, label }: Name): Template {
  return [attribute(pkcs11js.CKA_ID, id), attribute(pkcs11js.CKA_LABEL, label)];
}

/** Two at most, which is enough to tell whether a match is the only one. */
export function findObjects(objectClass: number, template: Template): Handle[] {
  return onToken((cryptoki, session) => {
    cryptoki.C_FindObjectsInit(session, [attribute(pkcs11js.CKA_CLASS, objectClass), ...template]);
    try {
      // A token may give fewer than it is asked for, so each is asked for by itself.
      const first = cryptoki.C_FindObjects(session, 1);
      return first.length ? [...first, ...cryptoki.C_FindObjects(session, 1)] : [];
    } finally {
      cryptoki.C_FindObjectsFinal(session);
    }
  });
}

export function findPrivateKey(template: Template): Handle {
  const found = findObjects(pkcs11js.CKO_PRIVATE_KEY, template);
  if (!found.length) refuse(statuses.PSA_ERROR_DOES_NOT_EXIST, 'the token has no such private key');
  if (found.length > 1) refuse(statuses.PSA_ERROR_INVALID_ARGUMENT, 'several private keys match');
  return found[0];
}

export function privateKeyAt(reference: Uint8Array): Handle {
  return findPrivateKey(named(nameIn(reference)));
}

/** The halves of a pair share an id. Some tools label them differently. */
export function publicKeyAt(reference: Uint8Array): Handle | undefined {
  const name = nameIn(reference);
  let found = findObjects(pkcs11js.CKO_PUBLIC_KEY, named(name));
  const sameId = [attribute(pkcs11js.CKA_ID, name.id)];
  if (!found.length && name.id.length && findObjects(pkcs11js.CKO_PRIVATE_KEY, sameId).length === 1) {
    found = findObjects(pkcs11js.CKO_PUBLIC_KEY, sameId);
  }
  return found.length === 1 ? found[0] : undefined;
}

/** Undefined if the object has no such attribute. */
export function readOptional(object: Handle, type: number): Uint8Array | undefined {
  return onToken((cryptoki, session) =>
    tolerating(/^ATTRIBUTE_TYPE_INVALID$/, () => cryptoki.C_GetAttributeValue(session, object, [{ type }])[0].value),
  );
}

export function read(object: Handle, type: number): Uint8Array {
  return readOptional(object, type) ?? refuse(statuses.PSA_ERROR_NOT_SUPPORTED, 'the key lacks attribute ' + type);
}

export function destroyObject(object: Handle): void {
  onToken((cryptoki, session) => cryptoki.C_DestroyObject(session, object));
}
