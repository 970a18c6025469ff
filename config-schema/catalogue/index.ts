/** The one catalogue of options. The resolver, the schemas, the random configs and the docs all derive from it. */
import { namesIn } from './conditions.js';
import { ECC } from './ecc.js';
import { DH, RSA } from './finite-field.js';
import { HASHES, XOFS } from './hashes.js';
import { POST_QUANTUM } from './post-quantum.js';
import { idsOf, isImplemented, type Mechanism } from './row.js';
import { type Setting, SETTINGS } from './settings.js';
import { VENDOR_IDS } from './spellings.js';
import { SYMMETRIC } from './symmetric.js';

export const MECHANISMS: readonly Mechanism[] = [
  ...HASHES, ...XOFS, ...SYMMETRIC, ...ECC, ...RSA, ...DH, ...POST_QUANTUM,
];

export const IMPLEMENTED: readonly Mechanism[] = MECHANISMS.filter(isImplemented);

const mechanismsById = new Map(MECHANISMS.map((row) => [row.id, row]));
const settingsByName = new Map(SETTINGS.map((row) => [row.name, row]));

/** The row with an id such as `ALG_GCM`. */
export const findMechanism = (id: string): Mechanism | undefined => mechanismsById.get(id);

export const findSetting = (name: string): Setting | undefined => settingsByName.get(name);

/** Whether a mechanism has a `MBEDTLS_PSA_BUILTIN_*` macro. */
export const hasCode = (row: Mechanism): boolean => isImplemented(row) && !row.noCode && !row.synonymOf;

/** Ids that stand for others, and are not listed themselves: each bare `_KEY_PAIR`, and vendors' spellings. */
export const ALIASES: ReadonlyMap<string, readonly string[]> = new Map([
  ...idsOf(MECHANISMS)
    .filter((id) => id.endsWith('_KEY_PAIR_BASIC'))
    .map((id) => id.slice(0, -'_BASIC'.length))
    .map((bare): [string, string[]] => [bare, idsOf(MECHANISMS).filter((id) => id.startsWith(bare))]),
  ...Object.entries(VENDOR_IDS).map(([theirs, ours]): [string, string[]] => [theirs, [ours]]),
]);

/** The legacy options that can want a mechanism. */
export const LEGACY_OPTIONS: readonly string[] = [
  ...new Set(IMPLEMENTED.flatMap(({ legacy }) => (legacy ? namesIn(legacy) : []))),
];
