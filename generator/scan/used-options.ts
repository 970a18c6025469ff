/** The options that uses ask for directly: by name, and by how keys are made, their sizes and their persistence. */
import { Node, SyntaxKind } from 'ts-morph';
import { WANT, want } from '../../config-schema/catalogue/names.js';
import type { Diagnostic } from '../../config-schema/diagnostics.js';
import { IMPLEMENTED, type Mechanism } from '../../config-schema/index.js';
import { inWords } from '../../config-schema/validate/wording.js';
import type { App, Use } from '../app/read-app.js';
import type { Draft } from './draft.js';
import { origins } from './flow.js';
import { type KeyFacts, keyFollower, propertyOf } from './keys.js';

const STORAGE = 'MBEDTLS_PSA_CRYPTO_STORAGE_C';
const PERSISTENT = /^(PSA_KEY_LIFETIME_PERSISTENT|PSA_KEY_PERSISTENCE_DEFAULT|psa_open_key|psa_set_key_id)$/;
const KEY_TYPE = /^PSA_KEY_TYPE_(?!IS_|\w+_OF_|\w+_GET_)/;

/** The calls that need each capability of a key pair type. */
const CAPABILITIES = {
  IMPORT: /^psa_(import|unwrap)_key$/,
  GENERATE: /^psa_generate_key/,
  DERIVE: /^psa_key_derivation_output_key/,
};

/** The curves, groups or parameter sets among which a key's size picks, for a name that stands for several. */
function sizesOf(name: string): Mechanism[] {
  const family = /^PSA_(ECC|DH|SLH_DSA)_FAMILY_(\w+)$/.exec(name);
  const lattice = /^PSA_KEY_TYPE_(ML_[A-Z]+)_(KEY_PAIR|PUBLIC_KEY)$/.exec(name);
  const stem = family ? `${family[1]}_${family[2]}` : lattice && `${lattice[1]}_KEY_SIZE`;
  return IMPLEMENTED.filter(({ id, bits }) => bits && id.replace(/_\d+$/, '') === stem);
}

function addCapabilities(use: Use, { calls, lost }: KeyFacts, app: App, draft: Draft): void {
  const [, family, half] = /^PSA_KEY_TYPE_(\w+)_(KEY_PAIR|PUBLIC_KEY)$/.exec(use.name) ?? [];
  const reaches = (pattern: RegExp): Pick<Use, 'name' | 'at'> | undefined => {
    const [name, node] = [...calls].find(([each]) => pattern.test(each)) ?? [];
    if (name && node) return { name, at: app.locate(node) };
    return lost ? app.uses.find((each) => pattern.test(each.name)) : undefined;
  };
  if (half !== 'KEY_PAIR' && !reaches(/^PSA_KEY_TYPE_KEY_PAIR_OF_PUBLIC_KEY$/)) return;
  const add = (part: string, because: string, { at }: Pick<Use, 'at'>): void => {
    const id = `KEY_TYPE_${family}_KEY_PAIR_${part}`;
    if (IMPLEMENTED.some((row) => row.id === id)) draft.add(want(id), because, at);
  };
  add('BASIC', use.name, use);
  for (const [part, pattern] of Object.entries(CAPABILITIES)) {
    const call = reaches(pattern);
    if (call) add(part, calls.has(call.name) ? call.name : `${call.name}, which may be given this type`, call);
  }
  // Which key an id stands for is known only when the program runs.
  const exporter = app.uses.find(({ name }) => /^psa_(export|wrap)_key$/.test(name));
  if (exporter) add('EXPORT', exporter.name, exporter);
}

function addSizes(use: Use, { bits, openBits }: KeyFacts, app: App, draft: Draft): Diagnostic[] {
  const rows = sizesOf(use.name);
  if (rows.length === 0) return [];
  const warnings: Diagnostic[] = [];
  for (const [size, node] of bits) {
    const row = rows.find((each) => each.bits === size);
    const at = app.locate(node);
    if (row) draft.add(want(row.id), `${use.name} with ${size} bits`, at);
    else {
      const fix = `write ${inWords(
        rows.map((each) => String(each.bits)),
        'or',
      )}`;
      warnings.push({
        severity: 'warning',
        code: 'no-such-size',
        at,
        message: `${use.name} has no size of ${size} bits`,
        fix,
      });
    }
  }
  if (openBits || warnings.length === bits.size) {
    const what = rows[0].kind.replace('-', ' ');
    draft.ask(
      `which ${what} ${use.name} is used with`,
      rows.map(({ id }) => want(id)),
      use.at,
    );
  }
  return warnings;
}

/** The `storage` in `psa_crypto_init({ storage })`. */
function platformStorage({ name, values }: Use): Node | undefined {
  if (name !== 'psa_crypto_init') return undefined;
  const platforms = values.flatMap((node) => node.getParentIfKind(SyntaxKind.CallExpression)?.getArguments() ?? []);
  const objects = platforms.flatMap(origins).filter(Node.isObjectLiteralExpression);
  return objects.map((object) => propertyOf(object, 'storage')).find(Boolean);
}

/**
 * Adds the options that the source names, and those that its keys need. With `guess`, a type that cannot be followed
 * counts as given to every call. Returns warnings about sizes that do not exist.
 */
export function addUsedOptions(app: App, draft: Draft, guess: boolean): Diagnostic[] {
  const follow = keyFollower(app);
  return app.uses.flatMap((use) => {
    if (IMPLEMENTED.some(({ id }) => use.name === `PSA_${id}`))
      draft.add(use.name.replace('PSA_', WANT), use.name, use.at);
    const storage = platformStorage(use);
    if (storage) draft.add(STORAGE, 'platform.storage', app.locate(storage));
    if (PERSISTENT.test(use.name)) draft.add(STORAGE, use.name, use.at);
    if (!KEY_TYPE.test(use.name) && sizesOf(use.name).length === 0) return [];
    const facts = follow(use);
    if (facts.id) draft.add(STORAGE, 'a key id', app.locate(facts.id));
    addCapabilities(use, { ...facts, lost: guess && facts.lost }, app, draft);
    return addSizes(use, facts, app, draft);
  });
}
