/** The entry points and families that a manifest may name, and the operations of the library that they serve. */

export type Family = 'hash' | 'mac' | 'derivation' | 'cipher' | 'aead' | 'sign' | 'asymmetric' | 'keys' | 'library';

/** The members of `Steps` in modules/dispatch/drivers/route.ts. */
export const STEPS = ['SetIv', 'SetLengths', 'UpdateAd', 'Update', 'Finish', 'Abort', 'Clone'] as const;
export type Step = (typeof STEPS)[number];

/** The single-part entry points. Each serves the operation of its own name. */
const SINGLE_PART: Record<Family, readonly string[]> = {
  hash: ['hash_compute'],
  mac: ['mac_compute', 'mac_verify'],
  derivation: ['pbkdf2_compute'],
  cipher: ['cipher_encrypt', 'cipher_decrypt'],
  aead: ['aead_encrypt', 'aead_decrypt'],
  sign: ['sign_hash', 'verify_hash', 'sign_message', 'verify_message'].flatMap((name) => [
    name,
    `${name}_with_context`,
  ]),
  asymmetric: ['asymmetric_encrypt', 'asymmetric_decrypt', 'key_agreement', 'encapsulate', 'decapsulate'],
  keys: [
    'import_key',
    'generate_key',
    'generate_key_custom',
    'export_public_key',
    'release_key',
    'export_key',
    'copy_key',
    'destroy_key',
    'attach_key',
  ],
  library: ['init', 'free'],
};

export interface Multipart {
  name: string;
  /** The first entry point, which is also the name of the operation. */
  setup: string;
  /** The single-part operation that it serves too. */
  singlePart: string;
  steps: Partial<Record<Step, string>>;
}

const mac = { Update: 'mac_update', Abort: 'mac_abort' };
const cipher = { SetIv: 'cipher_set_iv', Update: 'cipher_update', Finish: 'cipher_finish', Abort: 'cipher_abort' };
const aead = {
  SetIv: 'aead_set_nonce',
  SetLengths: 'aead_set_lengths',
  UpdateAd: 'aead_update_ad',
  Update: 'aead_update',
  Abort: 'aead_abort',
};

function multipart(name: string, setup: string, singlePart: string, steps: Multipart['steps']): Multipart {
  return { name: `${name}_multipart`, setup, singlePart, steps };
}

export const MULTIPART: readonly Multipart[] = [
  multipart('hash', 'hash_setup', 'hash_compute', {
    Update: 'hash_update',
    Finish: 'hash_finish',
    Abort: 'hash_abort',
  }),
  multipart('mac', 'mac_sign_setup', 'mac_compute', { ...mac, Finish: 'mac_sign_finish' }),
  multipart('mac_verify', 'mac_verify_setup', 'mac_verify', { ...mac, Finish: 'mac_verify_finish' }),
  multipart('cipher_encrypt', 'cipher_encrypt_setup', 'cipher_encrypt', cipher),
  multipart('cipher_decrypt', 'cipher_decrypt_setup', 'cipher_decrypt', cipher),
  multipart('aead_encrypt', 'aead_encrypt_setup', 'aead_encrypt', { ...aead, Finish: 'aead_finish' }),
  multipart('aead_decrypt', 'aead_decrypt_setup', 'aead_decrypt', { ...aead, Finish: 'aead_verify' }),
];

/** The one step that is optional. */
export const HASH_CLONE = 'hash_clone';

export const SINGLE_PART_NAMES: readonly string[] = Object.values(SINGLE_PART).flat();
export const OPAQUE_ONLY: readonly string[] = ['export_key', 'copy_key', 'destroy_key', 'attach_key'];

/** The lists of modules/dispatch/drivers/table.ts. */
export const OPERATIONS: readonly string[] = [...SINGLE_PART_NAMES, ...MULTIPART.map(({ setup }) => setup)];

export function familyOf(operation: string): Family {
  const name = MULTIPART.find(({ setup }) => setup === operation)?.singlePart ?? operation;
  return (Object.keys(SINGLE_PART) as Family[]).find((family) => SINGLE_PART[family].includes(name)) ?? 'library';
}

export function membersOf({ setup, steps }: Multipart): string[] {
  return [setup, ...Object.values(steps)];
}

/** Every function that a driver can have. */
export const ENTRY_POINTS: readonly string[] = [
  ...new Set([...SINGLE_PART_NAMES, ...MULTIPART.flatMap(membersOf), HASH_CLONE]),
];
