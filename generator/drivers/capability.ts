/** Checks one capability of a manifest, and turns it into predicates and function names. */
import type { Location } from '../../config-schema/diagnostics.js';
import { nearest } from '../../config-schema/validate/nearest.js';
import type { Path } from './document.js';
import * as known from './entry-points.js';
import type { CapabilityData, ManifestData } from './schema.js';
import { algorithmMatcher, BadSpecification, keyTypeMatcher, type Matcher } from './specifications.js';

export interface Capability {
  /** Each entry point's function, and where it is claimed. Families are spelled out. */
  functions: Map<string, { name: string; at: Location }>;
  multipart: known.Multipart[];
  takesAlgorithm: Matcher;
  takesKeyType: Matcher;
  keySizes?: readonly number[];
  fallback: boolean;
}

export interface Reporter {
  locate: (path: Path) => Location;
  refuse: (path: Path, message: string, fix: string) => void;
}

function anyOf(texts: string[] | undefined, key: string, parse: (text: string) => Matcher, report: Reporter): Matcher {
  const matchers = texts?.flatMap((text, index) => {
    try {
      return [parse(text)];
    } catch (error) {
      if (!(error instanceof BadSpecification)) throw error;
      report.refuse([key, index], error.message, error.fix);
      return [];
    }
  });
  return (value) => matchers?.some((matches) => matches(value)) ?? true;
}

function entryPointsOf(data: CapabilityData, isOpaque: boolean, { locate, refuse }: Reporter): Map<string, Location> {
  const claimed = new Map<string, Location>();
  data.entry_points.forEach((name, index) => {
    const path = ['entry_points', index];
    const family = known.MULTIPART.find((each) => each.name === name);
    if (!family && !known.ENTRY_POINTS.includes(name)) {
      const meant = nearest(name, [...known.ENTRY_POINTS, ...known.MULTIPART.map((each) => each.name)]);
      refuse(path, `${JSON.stringify(name)} is not an entry point or a family`, `write "${meant}", or remove it`);
    } else if (isOpaque ? /^(hash|pbkdf2)_/.test(name) : known.OPAQUE_ONLY.includes(name)) {
      refuse(path, `"${name}" is for ${isOpaque ? 'transparent' : 'opaque'} drivers alone`, 'remove it');
    } else for (const member of family ? known.membersOf(family) : [name]) claimed.set(member, locate(path));
  });
  return claimed;
}

/** The paths that `report` takes start at the capability. */
export function readCapability(data: CapabilityData, { prefix, type }: ManifestData, report: Reporter): Capability {
  const claimed = entryPointsOf(data, type === 'opaque', report);
  const multipart = known.MULTIPART.filter((family) => known.membersOf(family).every((name) => claimed.has(name)));
  const complete = [...known.SINGLE_PART_NAMES, ...multipart.flatMap(known.membersOf)];
  if (claimed.has('hash_setup')) complete.push(known.HASH_CLONE);
  const stray = [...claimed.keys()].find((name) => !complete.includes(name));
  if (stray) {
    const { name } = known.MULTIPART.find((family) => known.membersOf(family).includes(stray)) ?? known.MULTIPART[0];
    const path = ['entry_points', data.entry_points.indexOf(stray)];
    report.refuse(path, `"${stray}" comes without the rest of its family`, `add "${name}"`);
  }
  const names = new Map(Object.entries(data.names ?? {}));
  for (const name of names.keys()) {
    if (claimed.has(name) || name.endsWith('_operation_t')) continue;
    const message = `${JSON.stringify(name)} is not an entry point of this capability`;
    report.refuse(['names', name], message, 'add it to "entry_points", or remove it');
  }
  if (type === 'opaque' && data.fallback !== undefined) {
    report.refuse(['fallback'], 'an opaque driver has no fallback: nobody else can use its keys', 'remove "fallback"');
  }
  return {
    functions: new Map([...claimed].map(([name, at]) => [name, { name: names.get(name) ?? `${prefix}_${name}`, at }])),
    multipart,
    takesAlgorithm: anyOf(data.algorithms, 'algorithms', algorithmMatcher, report),
    takesKeyType: anyOf(data.key_types, 'key_types', keyTypeMatcher, report),
    keySizes: data.key_sizes,
    fallback: data.fallback ?? false,
  };
}
