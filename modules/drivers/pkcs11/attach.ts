/** Finds a key that was made outside the API, by its label or by a PKCS#11 URI (RFC 7512), and reads its policy. */
import { PSA_ALG_NONE } from '../../api/algorithms.js';
import * as usages from '../../api/key-attributes.js';
import { PSA_ERROR_DOES_NOT_EXIST, PSA_ERROR_INVALID_ARGUMENT } from '../../api/status.js';
import { pkcs11js, type Handle, type Template } from './binding.js';
import { refuse } from './errors.js';
import { kindOf, type Attributes } from './formats.js';
import { attribute, findPrivateKey, read, readOptional, referenceTo } from './objects.js';
import { mechanismFor } from './operations.js';
import { currentSession, ulongsOf } from './session.js';

const URI_SCHEME = 'pkcs11:';

/** The text has one character for each byte. */
function percentDecoded(text: string): Buffer {
  const decoded = text.replace(/%(..)/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  return Buffer.from(decoded, 'latin1');
}

/** What a URI may say beside the key's name, and must then say rightly. */
function fixedValues(): Map<string, string> {
  const { label, manufacturerID, model, serialNumber } = currentSession().token;
  return new Map(
    Object.entries({ type: 'private', token: label, manufacturer: manufacturerID, model, serial: serialNumber }),
  );
}

function uriTemplate(path: string): Template {
  const fixed = fixedValues();
  const template = path.split(';').flatMap((part) => {
    const [, name, encoded] =
      /^([a-z]+)=((?:[^%?]|%[\da-fA-F]{2})*)$/.exec(part) ?? refuse(PSA_ERROR_INVALID_ARGUMENT, 'the URI is malformed');
    const value = percentDecoded(encoded);
    if (name === 'object') return [attribute(pkcs11js.CKA_LABEL, value)];
    if (name === 'id') return [attribute(pkcs11js.CKA_ID, value)];
    const actual = fixed.get(name) ?? refuse(PSA_ERROR_INVALID_ARGUMENT, 'the URI has an unknown attribute');
    if (actual.trimEnd() !== value.toString()) refuse(PSA_ERROR_DOES_NOT_EXIST, `the URI's "${name}" does not match`);
    return [];
  });
  if (!template.length) refuse(PSA_ERROR_INVALID_ARGUMENT, 'the URI needs "object" or "id"');
  return template;
}

function templateFor(label: Uint8Array): Template {
  const text = Buffer.from(label).toString('latin1');
  if (!text) refuse(PSA_ERROR_DOES_NOT_EXIST, 'the label is empty');
  if (text.startsWith(URI_SCHEME)) return uriTemplate(text.slice(URI_SCHEME.length));
  return [attribute(pkcs11js.CKA_LABEL, label)];
}

function usageOf(key: Handle): number {
  const flag = (type: number): number | undefined => readOptional(key, type)?.[0];
  // These need no more than the public key.
  let usage = usages.PSA_KEY_USAGE_VERIFY_HASH | usages.PSA_KEY_USAGE_ENCRYPT | usages.PSA_KEY_USAGE_CACHE;
  if (flag(pkcs11js.CKA_SIGN)) usage |= usages.PSA_KEY_USAGE_SIGN_HASH;
  if (flag(pkcs11js.CKA_DECRYPT)) usage |= usages.PSA_KEY_USAGE_DECRYPT;
  if (flag(pkcs11js.CKA_DERIVE)) usage |= usages.PSA_KEY_USAGE_DERIVE;
  if (flag(pkcs11js.CKA_COPYABLE) !== 0) usage |= usages.PSA_KEY_USAGE_COPY;
  if (flag(pkcs11js.CKA_EXTRACTABLE) && flag(pkcs11js.CKA_SENSITIVE) === 0) usage |= usages.PSA_KEY_USAGE_EXPORT;
  return usage;
}

/** Empty if the key allows every one. */
function allowedMechanisms(key: Handle): number[] {
  const list = readOptional(key, pkcs11js.CKA_ALLOWED_MECHANISMS);
  // A handle is a CK_ULONG too.
  return list ? ulongsOf(list, key.length) : [];
}

export function attachKey(
  { alg, alg2 }: Attributes,
  label: Uint8Array,
): { key_buffer: Uint8Array; attributes: object } {
  const key = findPrivateKey(templateFor(label));
  const allowed = allowedMechanisms(key);
  const ifAllowed = (policy: number): number =>
    !allowed.length || allowed.some((each) => each === mechanismFor(policy)) ? policy : PSA_ALG_NONE;
  return {
    key_buffer: referenceTo({ id: read(key, pkcs11js.CKA_ID), label: read(key, pkcs11js.CKA_LABEL) }),
    attributes: { ...kindOf(key), usage: usageOf(key), alg: ifAllowed(alg), alg2: ifAllowed(alg2) },
  };
}
