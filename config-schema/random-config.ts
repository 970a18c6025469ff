/** Seeded random configs that are valid and can be built. Most are small, and together they cover the catalogue. */
import { findMechanism, IMPLEMENTED } from './catalogue/index.js';
import { want } from './catalogue/names.js';
import { POST_QUANTUM_FAMILIES } from './catalogue/post-quantum.js';
import type { Kind, Mechanism, Need } from './catalogue/row.js';
import { CLIENT, type Setting, SETTINGS } from './catalogue/settings.js';
import { resolveDefines } from './resolve/index.js';
import type { Define } from './types.js';

/** How many mechanisms a config starts from; their prerequisites come on top. */
const STARTS = [1, 1, 1, 2, 2, 2, 3, 3, 4, 6, 12];
const SETTING_CHANCE = 0.08;
const KEY_PAIR_CHANCE = 0.6;
/** Tests of a bundle hold a few keys at once, and generate RSA keys no larger than they must. */
const NUMBERS: Record<string, number[]> = {
  MBEDTLS_PSA_KEY_SLOT_COUNT: [8, 16, 100],
  MBEDTLS_RSA_GEN_KEY_MIN_BITS: [512, 1024],
};
const KEY_KINDS: readonly Kind[] = ['key-type', 'curve', 'group', 'parameter-set'];

/** A number in [0, 1) at each call: a Weyl sequence through MurmurHash3's finaliser. */
function generator(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A config may have these with any hash, but only with TLS 1.2's own would there be something to test. */
const TLS12_KDFS = ['ALG_TLS12_PRF', 'ALG_TLS12_PSK_TO_MS'];
const TLS12_HASH: Need = { what: 'a hash of TLS 1.2', oneOf: ['ALG_SHA_256', 'ALG_SHA_384'] };

const needsOf = ({ id, needs = [], uses = [] }: Mechanism): Need[] =>
  TLS12_KDFS.includes(id) ? [TLS12_HASH] : [...needs, ...uses];
const keyFamily = (id: string): string => id.replace(/_(PUBLIC_KEY|KEY_PAIR_\w+)$/, '');

/** The algorithms that can put a key type, curve, group or parameter set to use. */
function usersOf({ id }: Mechanism): string[] {
  const family = POST_QUANTUM_FAMILIES.find(({ parameters }) => parameters.includes(id));
  if (family) return [...family.algorithms];
  const takesIt = ({ oneOf }: Need): boolean => oneOf.some((choice) => keyFamily(choice) === keyFamily(id));
  return IMPLEMENTED.filter((row) => !KEY_KINDS.includes(row.kind) && needsOf(row).some(takesIt)).map((row) => row.id);
}

function isClean(config: readonly string[]): boolean {
  const defines = config.map((line): [string, Define] => {
    const [name, value = '1'] = line.split('=');
    return [name, { name, value, number: Number(value), at: { file: '<command line>', line: 1, column: 1 } }];
  });
  return resolveDefines(new Map(defines), { accelerated: [] }).diagnostics.length === 0;
}

/** The sorted defines of a config, each `NAME` or `NAME=VALUE` as `-D` takes it. The seed is a 32-bit integer. */
export function randomConfig(seed: number): string[] {
  const random = generator(seed);
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
  const chosen = new Set<string>();
  const implied = new Set<string>();

  function add(id: string, into = chosen): void {
    const row = findMechanism(id);
    if (!row || chosen.has(id) || implied.has(id)) return;
    into.add(id);
    for (const other of [...(row.implies ?? []), ...(row.builtOn ?? []), row.synonymOf ?? id]) add(other, implied);
    for (const { oneOf } of needsOf(row)) {
      if (!oneOf.some((choice) => chosen.has(choice) || implied.has(choice))) add(pick(oneOf));
    }
    // A public key would often stand alone otherwise, and signing would seldom be tried.
    const pairs = IMPLEMENTED.filter((other) => other.id.startsWith(`${keyFamily(id)}_KEY_PAIR_`));
    if (id.endsWith('_PUBLIC_KEY') && pairs.length > 0 && random() < KEY_PAIR_CHANCE) add(pick(pairs).id);
  }

  for (let count = pick(STARTS); count > 0; count--) {
    const row = pick(IMPLEMENTED);
    add(row.id);
    const users = KEY_KINDS.includes(row.kind) ? usersOf(row) : [];
    if (users.length > 0) add(pick(users));
  }

  const config = [...chosen].map(want);
  const lineOf = ({ name, number }: Setting): string =>
    number ? `${name}=${pick(NUMBERS[name] ?? [number.default])}` : name;
  for (const setting of SETTINGS) {
    // A thin client runs only with a service.
    if (setting.name === CLIENT || random() >= SETTING_CHANCE) continue;
    const line = lineOf(setting);
    if (isClean([...config, line])) config.push(line);
  }
  return config.sort();
}
