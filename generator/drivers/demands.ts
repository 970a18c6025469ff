/** Lists every call that a config can pass to a driver: each operation, with each algorithm and key that it takes. */
import { EDWARDS_CURVES, ECDH_CURVES, WEIERSTRASS_CURVES } from '../../config-schema/catalogue/ecc.js';
import { want } from '../../config-schema/catalogue/names.js';
import { NO_DECRYPT } from '../../config-schema/catalogue/settings.js';
import { BLOCK_CIPHERS, WIDE_CIPHERS } from '../../config-schema/catalogue/symmetric.js';
import { IMPLEMENTED, type Mechanism } from '../../config-schema/index.js';
import type { Resolution } from '../../config-schema/types.js';
import { withLength } from '../../modules/api/algorithm-kinds.js';
import { type KeyKind, keyKinds } from './key-kinds.js';

export interface Demand {
  operation: string;
  /** 0 where the operation has none. */
  alg: number;
  key?: KeyKind;
  /** The ids of the algorithm, or of the part of the key type, and of the algorithm's hash. */
  mechanisms: string[];
  hash?: string;
  /** Whether the mechanism needs this call. The others are shortcuts, or follow from a multipart one. */
  essential: boolean;
  /** The library does this itself for a local key. */
  opaqueOnly?: boolean;
}

interface Variant {
  alg: number;
  hash?: string;
}

const TAKES_HASH = /^ALG_((PBKDF2_)?HMAC|RSA_(PSS|OAEP|PKCS1V15_SIGN)|(DETERMINISTIC_)?(ECDSA|HASH_\w+))$/;
const TAKES_NO_HASH_TOO = ['ALG_ECDSA', 'ALG_RSA_PKCS1V15_SIGN'];
const NOT_FOR_HMAC = /SHAKE|ASCON/;
const SIGNS_HASHES = /ECDSA|RSA|PH$|HASH_/;
const TAKES_CONTEXT = /CTX|PH$|_DSA$/;
const PSS_ANY_SALT = 0x1000;
const TAG_LENGTHS = Array.from({ length: 13 }, (_, index) => index + 4);

function variantsOf({ id, value }: Mechanism, hashes: readonly Mechanism[]): Variant[] {
  if (id === 'ALG_GCM' || id === 'ALG_CCM' || id === 'ALG_ASCON_AEAD128') {
    return TAG_LENGTHS.filter((tag) => id !== 'ALG_CCM' || tag % 2 === 0).map((tag) => ({
      alg: withLength(value, tag),
    }));
  }
  if (!TAKES_HASH.test(id)) return [{ alg: value }];
  const usable = hashes.filter((hash) => !(/HMAC|DETERMINISTIC_ECDSA/.test(id) && NOT_FOR_HMAC.test(hash.id)));
  const bases = id === 'ALG_RSA_PSS' ? [value, value | PSS_ANY_SALT] : [value];
  const hashed = bases.flatMap((base) => usable.map((hash) => ({ alg: base | (hash.value & 0xff), hash: hash.id })));
  return TAKES_NO_HASH_TOO.includes(id) ? [{ alg: value }, ...hashed] : hashed;
}

/** The ids of the key types, or of the curves and groups, that an algorithm works with. */
function partnersOf(id: string): readonly string[] | RegExp {
  if (/ECDSA/.test(id)) return WEIERSTRASS_CURVES;
  if (/EDDSA/.test(id)) return EDWARDS_CURVES;
  if (/ECB|CBC/.test(id)) return BLOCK_CIPHERS;
  const named: Record<string, readonly string[] | RegExp> = {
    ALG_ECDH: ECDH_CURVES,
    ALG_FFDH: /^DH_/,
    ALG_ED25519PH: ['ECC_TWISTED_EDWARDS_255'],
    ALG_ED448PH: ['ECC_TWISTED_EDWARDS_448'],
    ALG_CMAC: ['KEY_TYPE_AES', 'KEY_TYPE_DES'],
    ALG_OFB: ['KEY_TYPE_AES'],
    ALG_STREAM_CIPHER: /CHACHA20/,
  };
  const ownKeys = /HMAC|RSA|ML_DSA|ML_KEM|SLH_DSA|LMS|HSS|X?CHACHA20|ASCON/.exec(id)?.[0];
  return named[id] ?? (ownKeys ? new RegExp(`^(KEY_TYPE_)?${ownKeys}`) : WIDE_CIPHERS);
}

function suits(id: string, { family, parameter, bits, isDouble }: KeyKind): boolean {
  const partners = partnersOf(id);
  const own = parameter ?? family;
  if (!(partners instanceof RegExp ? partners.test(own) : partners.includes(own))) return false;
  if (id === 'ALG_XTS') return bits >= 256;
  return !isDouble && !(id === 'ALG_CMAC' && family === 'KEY_TYPE_DES' && bits !== 192);
}

/** The operations of an algorithm with such a key. A name that ends in `?` is not essential. */
function operationsOf({ id, kind }: Mechanism, { role }: KeyKind, { options }: Resolution): string[] {
  const secret = (name: string): string[] => (role === 'pair' ? [name] : []);
  switch (kind) {
    case 'mac':
      return ['mac_sign_setup', 'mac_compute?', 'mac_verify?', 'mac_verify_setup?'];
    case 'cipher':
    case 'aead': {
      const ways = options[NO_DECRYPT] && id === 'ALG_ECB_NO_PADDING' ? ['encrypt'] : ['encrypt', 'decrypt'];
      return ways.flatMap((way) => [`${kind}_${way}_setup`, `${kind}_${way}?`]);
    }
    case 'signature':
      return [...secret('sign'), 'verify'].flatMap((verb) =>
        (TAKES_CONTEXT.test(id) ? ['', '_with_context'] : ['']).flatMap((suffix) =>
          SIGNS_HASHES.test(id) ? [`${verb}_hash${suffix}`, `${verb}_message${suffix}?`] : [`${verb}_message${suffix}`],
        ),
      );
    case 'asymmetric-encryption':
      return ['asymmetric_encrypt', ...secret('asymmetric_decrypt')];
    case 'key-agreement':
      return secret('key_agreement');
    case 'key-encapsulation':
      return ['encapsulate', ...secret('decapsulate')];
    default:
      return [];
  }
}

function keyDemands(key: KeyKind, wants: ReadonlySet<string>): Demand[] {
  const demand = (operation: string, ...parts: string[]): Demand => {
    const mechanisms = parts.map((part) => `${key.family}_${part}`);
    return { operation, alg: 0, key, mechanisms, essential: parts.length > 0, opaqueOnly: parts.length === 0 };
  };
  const always = [
    { ...demand('release_key'), opaqueOnly: false },
    ...['export_key', 'copy_key', 'destroy_key', 'attach_key'].map((operation) => demand(operation)),
  ];
  if (key.role === 'secret') return [...always, demand('import_key'), demand('generate_key')];
  if (key.role === 'public') return [...always, demand('import_key', 'PUBLIC_KEY'), demand('export_public_key')];
  const generations = key.family === 'KEY_TYPE_RSA' ? ['generate_key', 'generate_key_custom'] : ['generate_key'];
  return [
    ...always,
    demand('import_key', 'KEY_PAIR_IMPORT', 'KEY_PAIR_BASIC'),
    demand('export_public_key', 'KEY_PAIR_EXPORT', 'KEY_PAIR_BASIC'),
    ...(wants.has(want(`${key.family}_KEY_PAIR_GENERATE`)) ? generations : []).map((operation) =>
      demand(operation, 'KEY_PAIR_GENERATE'),
    ),
  ];
}

export function demandsOf(resolution: Resolution): Demand[] {
  const wants = new Set(resolution.wants);
  const wanted = IMPLEMENTED.filter(({ id, synonymOf }) => wants.has(want(id)) && !synonymOf);
  const hashes = wanted.filter(({ kind }) => kind === 'hash');
  const keys = keyKinds(wanted, resolution);
  const demands = (names: readonly string[], rest: Omit<Demand, 'operation' | 'essential'>): Demand[] =>
    names.map((name) => ({ ...rest, operation: name.replace('?', ''), essential: !name.endsWith('?') }));
  return [
    ...demands(['init?', 'free?'], { alg: 0, mechanisms: [] }),
    ...hashes.flatMap(({ id, value }) => demands(['hash_setup', 'hash_compute?'], { alg: value, mechanisms: [id] })),
    ...keys.flatMap((key) => keyDemands(key, wants)),
    ...wanted.flatMap((row) => {
      const variants = variantsOf(row, hashes);
      if (row.id === 'ALG_PBKDF2_HMAC') {
        return variants.flatMap((variant) => demands(['pbkdf2_compute?'], { ...variant, mechanisms: [row.id] }));
      }
      return keys.flatMap((key) => {
        const names = operationsOf(row, key, resolution);
        if (names.length === 0 || !suits(row.id, key)) return [];
        return variants.flatMap((variant) => demands(names, { ...variant, key, mechanisms: [row.id] }));
      });
    }),
  ];
}
