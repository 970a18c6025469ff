import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { buildBundle, fromDist, ROOT, scratch, seededRandom } from '../../helpers/index.js';

const { build } = fromDist('generator/index.js');
const { partsOf } = fromDist('generator/report/parts.js');
const { treemap } = fromDist('generator/report/treemap.js');
const { assetsOf } = fromDist('generator/report/assets.js');
const { resolveConfig } = fromDist('config-schema/index.js');

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const partsIn = (page) =>
  Object.fromEntries(
    [...page.matchAll(/<\/i>([^<]+)<\/h3>\s*<p class="bytes"><data value="(\d+)"/g)].map(([, label, n]) => [
      label,
      Number(n),
    ]),
  );

test('the report and the SBOM describe the bundle, change nothing in it, and never go stale', async () => {
  const name = '</script><img src=x>*/"it\'s" ${x} {{body}}.h';
  const cwd = scratch({ [`a${name}`]: '#define PSA_WANT_ALG_SHA_256 1\n#define NOTE "</script>"\n' });
  const options = { configs: [join(cwd, `a${name}`)], optimize: 'size', cwd, out: 'out' };
  const { files, manifest } = await build({ ...options, report: true, sbom: true });
  const page = files['psa.report.html'];
  const parts = partsIn(page);
  expect(sum(Object.values(parts))).toBe(manifest.bytes);
  expect(parts['SHA-2']).toBeGreaterThan(300);
  const exportList = /export\{[^}]*\}/.exec(files['psa.mjs'])[0].length;
  expect(parts['Exports and glue']).toBeGreaterThan(0.95 * exportList);
  expect(parts['Exports and glue']).toBeLessThan(1.5 * exportList);

  expect(page).not.toMatch(/<\/?(script|img)/);
  const text = page.replaceAll('<wbr>', '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  expect(text).toContain(`<code>a${name}:1</code>`);
  expect(text).not.toContain(cwd);

  const sbom = JSON.parse(files['psa.cdx.json']);
  expect(sbom.metadata.component.hashes).toEqual([{ alg: 'SHA-256', content: manifest.sha256 }]);
  expect(sbom.components.map((component) => component.name)).toEqual(['psa-tailor', 'SHA-256']);
  const plain = await buildBundle({ configs: ['sha256'], optimize: 'size', sbom: true });
  expect(files['psa.cdx.json']).toBe(readFileSync(join(plain.dir, 'psa.cdx.json'), 'utf8'));
  expect(manifest).toEqual(plain.manifest);

  await build(options);
  expect(readdirSync(join(cwd, 'out')).filter((file) => /report|cdx/.test(file))).toEqual([]);
});

test('the SBOM has the noble packages whose code is in, and no other', async () => {
  const { dir, manifest } = await buildBundle({ configs: ['sha256'], sbom: true });
  expect(manifest.primitives).toMatchObject([{ name: 'SHA-256', source: 'noble' }]);
  expect(readFileSync(join(dir, 'psa.LICENSE.txt'), 'utf8')).toContain('@noble/hashes');
  const { components } = JSON.parse(readFileSync(join(dir, 'psa.cdx.json'), 'utf8'));
  const version = fromDist('../package.json').dependencies['@noble/hashes'];
  expect(components.filter(({ group }) => group).map(({ purl }) => purl)).toEqual([
    `pkg:npm/%40noble/hashes@${version}`,
  ]);
});

test('an algorithm is an asset once for each cipher or curve, with the functions that are exported', () => {
  const { resolution } = resolveConfig({ configs: ['suite-b'] });
  const assets = assetsOf(resolution, ['psa_verify_hash', 'psa_aead_decrypt']);
  const properties = Object.fromEntries(
    assets.map(({ name, cryptoProperties }) => [name, cryptoProperties.algorithmProperties]),
  );
  expect(properties['AES-GCM']).toMatchObject({ primitive: 'ae', mode: 'gcm', cryptoFunctions: ['decrypt'] });
  expect(properties['ECDSA-secp384r1']).toMatchObject({
    primitive: 'signature',
    curve: 'secp384r1',
    cryptoFunctions: ['verify'],
  });
  expect(Object.keys(properties).filter((name) => name.startsWith('EC'))).toEqual([
    'ECDSA-secp256r1',
    'ECDSA-secp384r1',
  ]);
});

test('every mechanism and primitive of the library has a part', () => {
  const files = readdirSync(join(ROOT, 'dist', 'modules'), { recursive: true }).map((file) =>
    file.replaceAll(sep, '/'),
  );
  const sources = files
    .filter((file) => /^(mechanisms|primitives)\/.*\.js$/.test(file))
    .map((file) => [`psa-tailor/modules/${file}`, 1]);
  const parts = partsOf(new Map(sources), sources.length);
  expect(parts.length).toBeGreaterThan(30);
  expect(parts.find(({ label }) => label === 'Other library code')?.sources).toBeUndefined();
});

test('tiles have the areas of their weights, stay in the map, and do not overlap', () => {
  const random = seededRandom(7);
  for (let count = 1; count < 40; count++) {
    const weights = Array.from({ length: count }, () => 1 + Math.floor(random.next() ** 6 * 50_000)).sort(
      (a, b) => b - a,
    );
    const tiles = treemap(weights, count % 2 ? 2 : 0.75);
    for (const [index, { x, y, width, height }] of tiles.entries()) {
      expect(width * height).toBeCloseTo((10_000 * weights[index]) / sum(weights), 6);
      expect(Math.max(x + width, y + height)).toBeLessThan(100.001);
      const overlaps = (other) =>
        Math.min(x + width, other.x + other.width) - Math.max(x, other.x) > 1e-6 &&
        Math.min(y + height, other.y + other.height) - Math.max(y, other.y) > 1e-6;
      expect(tiles.slice(0, index).some(overlaps)).toBe(false);
    }
  }
});
