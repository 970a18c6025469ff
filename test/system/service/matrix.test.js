import { expect, it } from 'vitest';
import { fromDist, scratch } from '../../helpers/index.js';

const { matrix } = fromDist('generator/index.js');

it("the matrix gives a client the ordinary bundle's cases where a service can run, and fewer on Duktape", async () => {
  const run = (defines, engines) =>
    matrix({ cwd: scratch(), configs: ['hmac-sha256'], defines, targets: ['es5'], engines, jobs: 1 });
  const ordinary = await run([], ['node']);
  const client = await run(['MBEDTLS_PSA_CRYPTO_CLIENT'], ['node', 'duktape']);
  const passedOn = ({ cells }, name) => cells.find(({ engine }) => engine === name).cases.passed;
  expect(client.ok).toBe(true);
  expect(passedOn(client, 'node')).toBe(passedOn(ordinary, 'node'));
  expect(passedOn(client, 'duktape')).toBeLessThan(passedOn(client, 'node'));
});
