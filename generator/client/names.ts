/** Says where a thin client gets each public name: from a stub, or from the library where that needs no service. */
import type { PublicName } from '../api/api-index.js';
import { CALLS, FAMILIES } from '../runtime/service/calls.js';

/** These two are written when the package is built. Like the others, they are named from `modules/`. */
export const STUBS_FILE = 'client/stubs.js';
export const BETA2_STUBS_FILE = 'core/keys/beta2/stubs.js';

/** The files whose functions only edit a struct or change an encoding. */
const LOCAL_FILES = ['core/keys/attributes.js', 'core/pake/cipher-suite.js', 'core/ecdsa-der.js'];

const STUBBED = new Set([...CALLS.map(({ name }) => name), ...FAMILIES.flatMap(({ init, size }) => [init, size])]);

/** The same name and type, with the file that a client takes it from. */
export function onClient(entry: PublicName): PublicName {
  const { name, file } = entry;
  if (file.startsWith('client/')) return entry;
  if (name === 'beta2') return { ...entry, file: BETA2_STUBS_FILE };
  if (STUBBED.has(name)) return { ...entry, file: STUBS_FILE };
  const isConstantOrMacro = /^[A-Z]/.test(name) && !name.endsWith('_OPERATION_SIZE');
  if (isConstantOrMacro || LOCAL_FILES.includes(file)) return entry;
  throw new Error(`${name}, in ${file}, has no row in generator/runtime/service/calls.ts`);
}
