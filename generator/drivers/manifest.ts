/** Finds and reads the drivers' manifests. */
import { readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { idOf, want } from '../../config-schema/catalogue/names.js';
import type { Diagnostic, Location } from '../../config-schema/diagnostics.js';
import { findMechanism, IMPLEMENTED } from '../../config-schema/index.js';
import { folderOf, kindOf, type Place, within } from '../../config-schema/read/source.js';
import { nearest } from '../../config-schema/validate/nearest.js';
import { checkDiagnostics, fail } from '../checked.js';
import { COMPILED_MODULES, PACKAGE_ROOT } from '../package/paths.js';
import { type Capability, readCapability } from './capability.js';
import { badManifest, conform, type Document, type Path, readDocument } from './document.js';
import type { Family } from './entry-points.js';
import { manifestSchema, variantSchema } from './schema.js';

export interface Driver {
  prefix: string;
  /** 0 for a transparent driver. */
  location: number;
  module: Place;
  capabilities: Capability[];
  contextSizes: Partial<Record<Family, number>>;
  /** The ids of the mechanisms that it is never asked for. */
  without: string[];
  /** The absolute paths of its manifests, and of those that would take their place if they appeared. */
  inputs: string[];
  at: { module: Location; prefix: Location; location: Location };
}

const SHIPPED = join(PACKAGE_ROOT, 'modules', 'drivers');
/** A module of the package, by the name of its folder in modules/drivers/. */
const SHIPPED_MODULE = /^psa-tailor\/drivers\/([a-z\d]+)$/;

function shippedDrivers(): string[] {
  return readdirSync(SHIPPED)
    .filter((name) => name.endsWith('.json'))
    .map((name) => basename(name, '.json'))
    .sort();
}

function findManifest(name: string, folder: Place, at?: Location): Place {
  const own = within(folder, name);
  if (kindOf(own) === 'file' || kindOf(own) === 'special') return own;
  const shipped = shippedDrivers();
  if (shipped.includes(name)) return { path: join(SHIPPED, `${name}.json`), shown: `psa-tailor/drivers/${name}.json` };
  const fix = `give the path of a driver's manifest, or one of ${shipped.join(', ')}`;
  return fail({ code: 'unknown-driver', at, message: `there is no driver ${name}`, fix });
}

function moduleOf(name: string, manifest: Place): Place {
  const shipped = SHIPPED_MODULE.exec(name)?.[1];
  if (!shipped) return within(folderOf(manifest), name);
  return { path: join(COMPILED_MODULES, 'drivers', shipped, 'index.js'), shown: name };
}

function excludedIds(names: readonly string[] = [], { locate }: Document): string[] {
  const ids = names.map((name) => findMechanism(idOf(name) ?? ''));
  checkDiagnostics(
    names.flatMap((name, index) => {
      if (ids[index]) return [];
      const meant = nearest(
        name,
        IMPLEMENTED.map(({ id }) => want(id)),
      );
      return [badManifest(locate(['without', index]), `${JSON.stringify(name)} is not a mechanism`, `write ${meant}`)];
    }),
  );
  return ids.flatMap((row) => (row ? [row.synonymOf ?? row.id] : []));
}

function checkLocation(isOpaque: boolean, location: number | undefined, { locate }: Document): Diagnostic[] {
  if (isOpaque === (location !== undefined)) return [];
  return isOpaque
    ? [
        badManifest(
          locate([]),
          'an opaque driver needs a "location"',
          'add "location": 1, or a number from 0x800000 on',
        ),
      ]
    : [badManifest(locate(['location']), 'a transparent driver has no location', 'remove "location"')];
}

function readFull(document: Document, place: Place): Driver {
  const data = conform(document, manifestSchema);
  const errors = checkLocation(data.type === 'opaque', data.location, document);
  const capabilities = data.capabilities.map((capability, index) => {
    const locate = (path: Path): Location => document.locate(['capabilities', index, ...path]);
    return readCapability(capability, data, {
      locate,
      refuse: (path, message, fix) => void errors.push(badManifest(locate(path), message, fix)),
    });
  });
  checkDiagnostics(errors);
  const size = data.context_size ?? 0;
  const at = (key: string): Location => document.locate([key]);
  return {
    prefix: data.prefix,
    location: data.location ?? 0,
    module: moduleOf(data.module, place),
    capabilities,
    contextSizes: typeof size === 'number' ? { hash: size, mac: size, cipher: size, aead: size } : size,
    without: excludedIds(data.without, document),
    inputs: [],
    at: { module: at('module'), prefix: at('prefix'), location: at('location') },
  };
}

function readVariant(document: Document, place: Place, trail: readonly string[]): Driver {
  const { extends: name, location, without } = conform(document, variantSchema);
  const base = readDriver(name, folderOf(place), [...trail, place.path], document.locate(['extends']));
  if (location !== undefined) checkDiagnostics(checkLocation(base.location > 0, location, document));
  return {
    ...base,
    location: location ?? base.location,
    without: [...base.without, ...excludedIds(without, document)],
    at: location === undefined ? base.at : { ...base.at, location: document.locate(['location']) },
  };
}

function readDriver(name: string, folder: Place, trail: readonly string[], at?: Location): Driver {
  const place = findManifest(name, folder, at);
  if (trail.includes(place.path)) {
    fail({ code: 'bad-driver-manifest', at, message: `${place.shown} extends itself`, fix: 'extend another driver' });
  }
  const document = readDocument(place);
  const driver = 'extends' in Object(document.value) ? readVariant(document, place, trail) : readFull(document, place);
  return { ...driver, inputs: [within(folder, name).path, place.path, ...driver.inputs] };
}

/** Each name is a manifest's path or, where no such file exists, a driver that ships with the package. */
export function readDrivers(names: readonly string[], cwd = ''): Driver[] {
  const drivers = [...new Set(names)].map((name) => readDriver(name, { path: resolve(cwd), shown: '' }, []));
  checkDiagnostics(
    drivers.flatMap(({ prefix, location, at }, index) => {
      const earlier = drivers.slice(0, index);
      if (earlier.some((other) => other.prefix === prefix)) {
        return [badManifest(at.prefix, `two drivers have the prefix "${prefix}"`, 'pass one of them, or rename one')];
      }
      if (!location || !earlier.some((other) => other.location === location)) return [];
      return [badManifest(at.location, `two drivers have the location ${location}`, 'give each a location of its own')];
    }),
  );
  return drivers;
}
