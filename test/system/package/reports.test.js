/** The report in Chromium, and the SBOM against CycloneDX's own schema. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { installed, openPage, project, run } from './installed.js';

const CONFIG = 'a</script><img src=x onerror="alert(1)">*/ it\'s ${x}.h';
const WANTS = ['ALG_SHA_256', 'ALG_HKDF', 'ALG_CCM', 'KEY_TYPE_AES', 'ALG_MD5'];
const DRIVER = {
  version: 1,
  prefix: 'acme',
  type: 'transparent',
  module: 'acme.js',
  capabilities: [{ entry_points: ['hash_compute'], algorithms: ['PSA_ALG_MD5'], fallback: true }],
};

let out;
const read = (name) => readFileSync(join(out, name), 'utf8');

beforeAll(async () => {
  const root = project({
    [CONFIG]: WANTS.map((id) => `#define PSA_WANT_${id} 1\n`).join(''),
    'acme.json': DRIVER,
    'acme.js': 'export const acme_hash_compute = (alg, input) => firmware.md5(input);',
  });
  const { status, output } = await run(
    root,
    'psa-tailor',
    'build',
    CONFIG,
    '--driver',
    'acme.json',
    '--report',
    '--sbom',
    '--out',
    'out',
  );
  expect(status, output).toBe(0);
  out = join(root, 'out');
});

/** WCAG's contrast ratio of two `rgb()` colours. */
function contrast(...colours) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const [dark, light] = colours
    .map((colour) => colour.match(/\d+/g).map((channel) => linear(channel / 255)))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue)
    .sort((a, b) => a - b);
  return (light + 0.05) / (dark + 0.05);
}

test.each([
  [1280, 'light'],
  [320, 'dark'],
])('the report at %i pixels, %s', async (width, colorScheme) => {
  const { page, errors } = await openPage({ viewport: { width, height: 700 }, colorScheme });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  const url = pathToFileURL(join(out, 'psa.report.html')).href;
  await page.goto(url);
  expect({ errors, requests }).toEqual({ errors: [], requests: [url] });
  expect(await page.locator('script, img').count()).toBe(0);

  const total = Buffer.byteLength(read('psa.mjs'));
  const map = await page.getByRole('list', { name: 'Treemap of bytes' }).boundingBox();
  const tiles = await page.locator('.treemap a').evaluateAll((links) =>
    links.map((link) => {
      const { color, backgroundColor } = link.ownerDocument.defaultView.getComputedStyle(link);
      const box = link.getBoundingClientRect();
      const bytes = Number(link.ownerDocument.querySelector(`${link.hash} data`).value);
      return { area: box.width * box.height, bytes, color, backgroundColor };
    }),
  );
  expect(tiles.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(total);
  for (const { area, bytes, color, backgroundColor } of tiles) {
    expect(area / (map.width * map.height)).toBeCloseTo(bytes / total, 2);
    expect(contrast(color, backgroundColor)).toBeGreaterThan(4.5);
    expect(contrast(color, 'rgb(0, 0, 0)') > 10).toBe(colorScheme === 'dark');
  }

  await page.getByRole('link', { name: /^HMAC: [\d,]+ bytes/ }).click();
  expect(await page.innerText(':target')).toContain(`PSA_WANT_ALG_HKDF is set at ${CONFIG}:2`);
  const { sizes } = JSON.parse(read('psa.manifest.json'));
  expect(await page.getByRole('table', { name: 'Context sizes' }).innerText()).toContain(
    `PSA_AEAD_OPERATION_SIZE\t${sizes.PSA_AEAD_OPERATION_SIZE}`,
  );
  expect(await page.getByRole('table', { name: 'Providers' }).innerText()).toMatch(
    /ALG_MD5\s+driver acme and built in[^]*ALG_SHA_256\s+built in/,
  );

  await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)));
  expect(await page.locator('html').evaluate(({ scrollWidth }) => scrollWidth)).toBe(width);
});

test('the SBOM is valid, as is one with every algorithm', async () => {
  const validator = new (installed('@cyclonedx/cyclonedx-library').Validation.JsonStrictValidator)('1.6');
  const sbom = JSON.parse(read('psa.cdx.json'));
  expect(await validator.validate(read('psa.cdx.json'))).toBeNull();
  expect(sbom.components.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['ciphers', 'acme', 'AES-CCM', 'HKDF']),
  );

  // Building `full` would take long, and its assets follow from its resolution.
  const { assetsOf } = installed('./node_modules/psa-tailor/dist/generator/report/assets.js');
  const { resolution } = await installed('psa-tailor').resolve({ configs: ['full'] });
  const components = assetsOf(resolution, ['beta2']);
  expect(new Set(components.map((asset) => asset['bom-ref'])).size).toBe(components.length);
  expect(components.length).toBeGreaterThan(150);
  expect(await validator.validate(JSON.stringify({ ...sbom, components }))).toBeNull();
  expect(
    await validator.validate(JSON.stringify({ ...sbom, components: [{ type: 'cipher', name: 'AES' }] })),
  ).not.toBeNull();
});
