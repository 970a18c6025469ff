/** Reads and checks a manifest that an earlier build saved. */
import { z } from 'zod';
import { type Diagnostic, TailorError } from '../../config-schema/diagnostics.js';
import { Fault } from '../../config-schema/read/limits.js';
import { kindOf, loadSource, type Place, within } from '../../config-schema/read/source.js';
import { FORMATS, OPTIMIZATIONS, TARGETS } from '../build/settings.js';
import { type Document, readDocument } from '../drivers/document.js';
import { MANIFEST_NAME } from '../emit/names.js';

const names = z.array(z.string());
const count = z.int().nonnegative();

/** The keys that are compared. */
const schema = z.object({
  manifestVersion: z.literal(1),
  target: z.enum(TARGETS),
  format: z.enum(FORMATS),
  optimize: z.enum(OPTIMIZATIONS),
  bytes: count,
  gzipBytes: count,
  wants: names,
  builtin: names,
  accel: names,
  exports: names,
  options: z.record(z.string(), z.union([z.literal(true), z.number()])),
  sizes: z.record(z.string(), count),
});

export type Compared = z.infer<typeof schema>;

function badManifest(faults: readonly Pick<Diagnostic, 'message' | 'at'>[]): TailorError {
  const fix = `save ${MANIFEST_NAME} again, from a build by this version of psa-tailor`;
  return new TailorError(
    faults.map(({ message, at }) => ({ severity: 'error', code: 'bad-manifest', at, message, fix })),
  );
}

/** A JSON config has none of these keys. */
function isManifest(place: Place): boolean {
  if (kindOf(place) !== 'file') return false;
  try {
    return (
      place.path.endsWith(MANIFEST_NAME) || /^\s*\{.*"(manifestVersion|gzipBytes)"\s*:/s.test(loadSource(place).text)
    );
  } catch (error) {
    // The config reader says what is wrong with a file that cannot be read.
    if (error instanceof Fault) return false;
    throw error;
  }
}

function documentAt(place: Place): Document {
  try {
    return readDocument(place);
  } catch (error) {
    throw error instanceof TailorError ? badManifest(error.diagnostics) : error;
  }
}

/** The manifest that a name stands for, or undefined if it is to be taken as a config. */
export function savedManifest(name: string, folder: Place): Compared | undefined {
  const given = within(folder, name);
  const place = kindOf(given) === 'directory' ? within(given, MANIFEST_NAME) : given;
  if (!isManifest(place)) return undefined;
  const { value, locate } = documentAt(place);
  const { data, error } = schema.safeParse(value);
  if (data) return data;
  // The rest of a manifest of another version need not look like ours.
  const version = error.issues.filter(({ path }) => path[0] === 'manifestVersion');
  throw badManifest(
    (version.length > 0 ? version : error.issues).map(({ path, message }) => ({
      at: locate(path),
      message: `${path.join('.') || 'the manifest'} is wrong: ${message.replace(/^Invalid \w+: /, '')}`,
    })),
  );
}
