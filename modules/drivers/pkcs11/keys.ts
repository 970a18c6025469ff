/** Makes, exports and destroys key pairs. A volatile pair is two session objects, a persistent one token objects. */
import * as usages from '../../api/key-attributes.js';
import { PSA_ERROR_NOT_SUPPORTED } from '../../api/status.js';
import { ascii } from '../../base/ascii.js';
import { pkcs11js, type Template } from './binding.js';
import { refuse } from './errors.js';
import * as formats from './formats.js';
import type { Attributes, PairTemplates } from './formats.js';
import * as objects from './objects.js';
import { attribute } from './objects.js';
import { onToken } from './session.js';

const ID_LENGTH = 16;

function newName({ id, lifetime }: Attributes): objects.Name {
  const label = usages.persistenceOf(lifetime) ? 'psa-tailor ' + id : 'psa-tailor';
  // Not from the application's entropy source, which may be seeded alike in two processes that share a token.
  return { id: crypto.getRandomValues(new Uint8Array(ID_LENGTH)), label: ascii(label) };
}

/** The token enforces the policy too, against whoever uses the key outside the API. */
function policyTemplates(attributes: Attributes, name: objects.Name): PairTemplates {
  const permits = (usage: number): boolean => !!(attributes.usage & usage);
  const isRsa = formats.isRsa(attributes);
  const shared = [...objects.named(name), attribute(pkcs11js.CKA_TOKEN, !!usages.persistenceOf(attributes.lifetime))];
  return {
    ofPublic: [
      ...shared,
      attribute(pkcs11js.CKA_VERIFY, permits(usages.PSA_KEY_USAGE_VERIFY_MESSAGE)),
      attribute(pkcs11js.CKA_ENCRYPT, isRsa && permits(usages.PSA_KEY_USAGE_ENCRYPT)),
      attribute(pkcs11js.CKA_WRAP, false),
    ],
    ofPrivate: [
      ...shared,
      attribute(pkcs11js.CKA_PRIVATE, true),
      attribute(pkcs11js.CKA_SIGN, permits(usages.PSA_KEY_USAGE_SIGN_MESSAGE)),
      attribute(pkcs11js.CKA_DECRYPT, isRsa && permits(usages.PSA_KEY_USAGE_DECRYPT)),
      attribute(pkcs11js.CKA_DERIVE, !isRsa && permits(usages.PSA_KEY_USAGE_DERIVE)),
      attribute(pkcs11js.CKA_SIGN_RECOVER, false),
      attribute(pkcs11js.CKA_UNWRAP, false),
    ],
  };
}

function secrecyTemplate({ usage }: Attributes): Template {
  const exports = !!(usage & usages.PSA_KEY_USAGE_EXPORT);
  return [attribute(pkcs11js.CKA_SENSITIVE, !exports), attribute(pkcs11js.CKA_EXTRACTABLE, exports)];
}

/** The private key goes first: if that is refused, the pair is still whole. */
function destroyPair(name: objects.Name): void {
  for (const objectClass of [pkcs11js.CKO_PRIVATE_KEY, pkcs11js.CKO_PUBLIC_KEY]) {
    for (const object of objects.findObjects(objectClass, objects.named(name))) objects.destroyObject(object);
  }
}

/** Returns the reference to the pair that `make` makes. If that fails, no half of it is left. */
function makePair(attributes: Attributes, make: (policy: PairTemplates) => void): Uint8Array {
  const name = newName(attributes);
  try {
    make(policyTemplates(attributes, name));
  } catch (error) {
    try {
      destroyPair(name);
    } catch {
      // The first failure is the one to report.
    }
    throw error;
  }
  return objects.referenceTo(name);
}

export function importKey(attributes: Attributes, data: Uint8Array): { key_buffer: Uint8Array; bits: number } {
  const material = formats.materialTemplates(attributes, data);
  const keyType = attribute(pkcs11js.CKA_KEY_TYPE, formats.keyTypeFor(attributes));
  const create = (objectClass: number, template: Template): unknown =>
    onToken((cryptoki, session) =>
      cryptoki.C_CreateObject(session, [attribute(pkcs11js.CKA_CLASS, objectClass), keyType, ...template]),
    );
  const reference = makePair(attributes, ({ ofPublic, ofPrivate }) => {
    create(pkcs11js.CKO_PUBLIC_KEY, [...ofPublic, ...material.ofPublic]);
    create(pkcs11js.CKO_PRIVATE_KEY, [...ofPrivate, ...secrecyTemplate(attributes), ...material.ofPrivate]);
  });
  return { key_buffer: reference, bits: attributes.bits };
}

export function generateKey(attributes: Attributes): Uint8Array {
  const { mechanism, template } = formats.generationOf(attributes);
  const secrecy = secrecyTemplate(attributes);
  return makePair(attributes, ({ ofPublic, ofPrivate }) =>
    onToken((cryptoki, session) =>
      cryptoki.C_GenerateKeyPair(session, { mechanism }, [...ofPublic, ...template], [...ofPrivate, ...secrecy]),
    ),
  );
}

export function copyKey(_source: Attributes, reference: Uint8Array, target: Attributes): Uint8Array {
  const privateKey = objects.privateKeyAt(reference);
  const publicKey = objects.publicKeyAt(reference);
  // These two attributes can only be tightened, and a token may refuse even to set one to what it is.
  const secrecy = secrecyTemplate(target).filter(({ type, value }) => !!objects.read(privateKey, type)[0] !== value);
  return makePair(target, ({ ofPublic, ofPrivate }) =>
    onToken((cryptoki, session) => {
      if (publicKey) cryptoki.C_CopyObject(session, publicKey, ofPublic);
      cryptoki.C_CopyObject(session, privateKey, [...ofPrivate, ...secrecy]);
    }),
  );
}

export function destroyKey(_attributes: Attributes, reference: Uint8Array): void {
  destroyPair(objects.nameIn(reference));
}

export function exportKey(attributes: Attributes, reference: Uint8Array): Uint8Array {
  return formats.privateMaterial(attributes, objects.privateKeyAt(reference));
}

export function exportPublicKey(attributes: Attributes, reference: Uint8Array): Uint8Array {
  const privateKey = objects.privateKeyAt(reference);
  if (formats.isRsa(attributes)) {
    const hasExponent = objects.readOptional(privateKey, pkcs11js.CKA_PUBLIC_EXPONENT)?.length;
    const holder = hasExponent ? privateKey : objects.publicKeyAt(reference);
    if (holder) return formats.rsaPublicMaterial(holder);
  } else {
    const point = objects.readOptional(objects.publicKeyAt(reference) ?? privateKey, pkcs11js.CKA_EC_POINT);
    if (point) return formats.barePoint(attributes, point);
  }
  return refuse(PSA_ERROR_NOT_SUPPORTED, 'the token has no public key for this private key');
}
