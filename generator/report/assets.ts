/** The algorithms of a bundle, as CycloneDX 1.6 describes cryptographic assets. */
import { builtin, want } from '../../config-schema/catalogue/names.js';
import { POST_QUANTUM_FAMILIES } from '../../config-schema/catalogue/post-quantum.js';
import { BLOCK_CIPHERS } from '../../config-schema/catalogue/symmetric.js';
import { findMechanism, IMPLEMENTED, type Kind, type Mechanism } from '../../config-schema/index.js';
import type { Resolution } from '../../config-schema/types.js';
import { type Drivers, providerOf } from '../config/summary.js';

export interface Asset {
  'type': 'cryptographic-asset';
  'bom-ref': string;
  'name': string;
  'description': string;
  'cryptoProperties': object;
  'properties': { name: string; value: string }[];
}

interface Role {
  primitive: string;
  /** CycloneDX's functions. With a pattern, the bundle has that function only if such an export is in. */
  functions: Record<string, RegExp | true>;
}

/** What other mechanisms are built on may run though no export names it, so its functions have no pattern. */
const ROLES: Partial<Record<Kind, Role>> = {
  'hash': { primitive: 'hash', functions: { digest: true } },
  'xof': { primitive: 'xof', functions: { digest: true } },
  'mac': { primitive: 'mac', functions: { tag: true } },
  'key-derivation': { primitive: 'kdf', functions: { keyderive: true } },
  'cipher': { primitive: 'block-cipher', functions: { encrypt: true, decrypt: true } },
  'aead': { primitive: 'ae', functions: { encrypt: /^psa_aead_encrypt/, decrypt: /^psa_aead_decrypt/ } },
  'key-wrap': { primitive: 'ae', functions: { encrypt: /^psa_wrap_key/, decrypt: /^psa_unwrap_key/ } },
  'signature': { primitive: 'signature', functions: { sign: /^psa_sign_/, verify: /^psa_verify_/ } },
  'asymmetric-encryption': {
    primitive: 'pke',
    functions: { encrypt: /^psa_asymmetric_encrypt/, decrypt: /^psa_asymmetric_decrypt/ },
  },
  'key-agreement': { primitive: 'key-agree', functions: { keyderive: /^psa_\w*key_agreement/ } },
  'key-encapsulation': {
    primitive: 'kem',
    functions: { encapsulate: /^psa_encapsulate/, decapsulate: /^psa_decapsulate/ },
  },
  'pake': { primitive: 'key-agree', functions: { keyderive: /^psa_pake_setup/ } },
};

/** The names in neuromancer.sk/std, which CycloneDX recommends. */
const CURVE_NAMES: [RegExp, string][] = [
  [/^ECC_SECP_K1_(\d+)$/, 'secp$1k1'],
  [/^ECC_SECP_R1_(\d+)$/, 'secp$1r1'],
  [/^ECC_BRAINPOOL_P_R1_(\d+)$/, 'brainpoolP$1r1'],
  [/^ECC_MONTGOMERY_255$/, 'Curve25519'],
  [/^ECC_MONTGOMERY_448$/, 'Curve448'],
  [/^ECC_TWISTED_EDWARDS_255$/, 'Ed25519'],
  [/^ECC_TWISTED_EDWARDS_448$/, 'Ed448'],
];

const PADDINGS = { pkcs7: /PKCS7/, pkcs1v15: /PKCS1V15/, oaep: /OAEP/, raw: /NO_PADDING/ };

/** A name that tools can match, such as `SHA-256` or `AES`. */
const nameOf = ({ id }: Mechanism): string => id.replace(/^(ALG|KEY_TYPE)_/, '').replaceAll('_', '-');

function variantName(variant: Mechanism): string {
  const curve = CURVE_NAMES.find(([pattern]) => pattern.test(variant.id));
  if (curve) return variant.id.replace(...curve);
  return variant.kind === 'key-type' ? nameOf(variant) : variant.description.replace(/^(ML-\w+|SLH-DSA)-/, '');
}

/** The block ciphers, curves, groups or parameter sets that an algorithm can run on. */
function variantsOf({ id, needs = [], uses = [] }: Mechanism): Mechanism[] {
  const sets = POST_QUANTUM_FAMILIES.find(({ algorithms }) => algorithms.includes(id))?.parameters ?? [];
  // Any block cipher will do for CMAC, though not each is enough for Mbed TLS.
  const ids = id === 'ALG_CMAC' ? BLOCK_CIPHERS : [...sets, ...[...needs, ...uses].flatMap(({ oneOf }) => oneOf)];
  const isVariant = (row: Mechanism): boolean =>
    row.bits !== undefined || BLOCK_CIPHERS.includes(row.id) || id === 'ALG_STREAM_CIPHER';
  return ids.flatMap((each) => findMechanism(each) ?? []).filter(isVariant);
}

export function assetsOf(resolution: Resolution, exports: readonly string[], drivers: Drivers = {}): Asset[] {
  const isWanted = ({ id }: Mechanism): boolean => resolution.wants.includes(want(id));
  const isOffered = (use: RegExp | true): boolean =>
    use === true || exports.some((name) => use.test(name) || name === 'beta2');

  return IMPLEMENTED.filter((row) => isWanted(row) && !row.synonymOf).flatMap((row) => {
    const role = ROLES[row.kind];
    const cryptoFunctions = Object.entries(role?.functions ?? {}).flatMap(([name, use]) =>
      isOffered(use) ? [name] : [],
    );
    if (!role || cryptoFunctions.length === 0) return [];
    const variants = variantsOf(row).filter(isWanted);
    return (variants.length > 0 ? variants : [undefined]).map((variant): Asset => {
      const parameter = variant && variantName(variant);
      const name = (variant?.kind === 'key-type' ? [parameter, nameOf(row)] : [nameOf(row), parameter])
        .filter(Boolean)
        .join('-');
      const provider = providerOf(row, resolution, drivers);
      const isOurs = provider === 'built in' && resolution.builtin.includes(builtin(row.id));
      const algorithmProperties = {
        primitive: row.id === 'ALG_STREAM_CIPHER' ? 'stream-cipher' : role.primitive,
        parameterSetIdentifier: variant?.kind === 'group' || variant?.kind === 'parameter-set' ? parameter : undefined,
        curve: variant?.kind === 'curve' ? parameter : undefined,
        executionEnvironment: isOurs ? 'software-plain-ram' : 'unknown',
        mode: /^ALG_(CBC|ECB|CCM|GCM|CFB|OFB|CTR)/.exec(row.id)?.[1].toLowerCase(),
        padding: Object.entries(PADDINGS).find(([, pattern]) => pattern.test(row.id))?.[0],
        cryptoFunctions,
      };
      return {
        'type': 'cryptographic-asset',
        'bom-ref': `crypto/algorithm/${name}`,
        name,
        'description': row.description,
        'cryptoProperties': { assetType: 'algorithm', algorithmProperties },
        'properties': [
          { name: 'psa-tailor:option', value: want(row.id) },
          { name: 'psa-tailor:provider', value: provider },
        ],
      };
    });
  });
}
