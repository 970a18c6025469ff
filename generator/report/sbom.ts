/** `psa.cdx.json`: a CycloneDX 1.6 bill of materials. It has no timestamp, so that builds stay repeatable. */
import type { Resolution } from '../../config-schema/types.js';
import { nobleFolder, noblePackageOf } from '../bundle/sources.js';
import type { Drivers } from '../config/summary.js';
import { FILE_NAMES } from '../emit/names.js';
import { sha256 } from '../emit/write.js';
import { type PackageInfo, packageInfo } from '../package/paths.js';
import type { Manifest } from '../types.js';
import { assetsOf } from './assets.js';

const SCHEMA = 'http://cyclonedx.org/schema/bom-1.6.schema.json';

const purlOf = ({ name, version }: PackageInfo): string => `pkg:npm/${name.replace('@', '%40')}@${version}`;

function library(info: PackageInfo): { 'bom-ref': string } & Record<string, unknown> {
  const [, group, name] = /^(?:(@[^/]+)\/)?(.*)$/.exec(info.name) ?? [];
  const purl = purlOf(info);
  return {
    'type': 'library',
    'bom-ref': purl,
    group,
    name,
    'version': info.version,
    'licenses': [{ license: { id: info.license } }],
    purl,
  };
}

/** A version 8 UUID (RFC 9562) from a hash of the content. */
function serialNumberOf(content: object): string {
  const groups = /^(.{8})(.{4})(.{3})(.{3})(.{12}).*$/;
  return sha256(JSON.stringify(content)).replace(groups, 'urn:uuid:$1-$2-8$3-8$4-$5');
}

/** `sources` are the names of the files that have code in the bundle. */
export function sbomFile(
  manifest: Manifest,
  resolution: Resolution,
  sources: readonly string[],
  drivers: Drivers = {},
): string {
  const own = packageInfo();
  const noble = [...new Set(sources.flatMap((source) => noblePackageOf(source) ?? []))].sort();
  const prefixes = [...new Set(Object.values(drivers).flat())].sort();
  const libraries = [
    ...[own, ...noble.map((name) => packageInfo(nobleFolder(name)))].map(library),
    ...prefixes.map((name) => ({ 'type': 'device-driver', 'bom-ref': `driver/${name}`, name })),
  ];
  const assets = assetsOf(resolution, manifest.exports, drivers);
  const { bundle } = FILE_NAMES[manifest.format];
  const referencesTo = (components: readonly { 'bom-ref': string }[]): string[] =>
    components.map((each) => each['bom-ref']);
  const content = {
    metadata: {
      lifecycles: [{ phase: 'build' }],
      tools: { components: [{ type: 'application', name: own.name, version: own.version }] },
      component: {
        'type': 'library',
        'bom-ref': bundle,
        'name': bundle,
        'hashes': [{ alg: 'SHA-256', content: manifest.sha256 }],
        'properties': (['target', 'format', 'optimize'] as const).map((key) => ({
          name: `psa-tailor:${key}`,
          value: manifest[key],
        })),
      },
    },
    components: [...libraries, ...assets],
    dependencies: [
      { ref: bundle, dependsOn: referencesTo(libraries), provides: referencesTo(assets) },
      ...referencesTo(libraries).map((ref) => ({ ref })),
    ],
  };
  const heading = { bomFormat: 'CycloneDX', specVersion: '1.6', serialNumber: serialNumberOf(content), version: 1 };
  return `${JSON.stringify({ $schema: SCHEMA, ...heading, ...content }, null, 2)}\n`;
}
