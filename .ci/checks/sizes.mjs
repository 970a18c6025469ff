/** Holds the yardstick's jobs to their byte targets. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checker, cli, SHARED } from './commands.mjs';

const SIZE_TARGETS = {
  sha256: 1800,
  'hmac-sha256': 3400,
  'hkdf-sha256': 3800,
  'aes-gcm': 4500,
  'chacha20-poly1305': 4200,
  'aes-cmac': 3600,
  'p256-verify': 4500,
  'p256-sign-ecdh': 7000,
  x25519: 2800,
  'ed25519-verify': 5500,
  'tls13-client': 11000,
  'ml-dsa-verify': 9000,
};

function yardstick(optimize, meanLimit, limitOf) {
  return {
    name: `yardstick --optimize ${optimize}`,
    async run() {
      const { jobs, geomean } = JSON.parse(await checker('yardstick/size.mjs', ['--optimize', optimize, '--json']));
      const mean = geomean.bytes;
      const figures = `${jobs.map((row) => `${row.job} ${row.psa.bytes}`).join(', ')}; mean ${mean.toFixed(3)}`;
      const over = jobs.filter((row) => !(row.psa.bytes <= limitOf(row))).map((row) => row.job);
      if (!(mean <= meanLimit)) over.push('the mean');
      if (over.length) throw new Error(`over target: ${over.join(', ')}\n${figures}`);
      return figures;
    },
  };
}

function verifyJob(out, args, limit) {
  const job = join(SHARED, 'yardstick', 'jobs', 'p256-verify');
  return {
    name: `p256-verify ${args.join(' ')}`,
    async run() {
      await cli(['build', 'config.h', '--app', 'psa-app.js', ...args, '--max-size', `${limit}`, '--out', out], job);
      return `${JSON.parse(readFileSync(join(out, 'psa.manifest.json'), 'utf8')).bytes} bytes`;
    },
  };
}

export function sizeChecks(scratch) {
  return [
    yardstick('size', 0.25, (row) => SIZE_TARGETS[row.job]),
    yardstick('balanced', 0.85, (row) => row.noble.bytes * (row.job === 'ml-dsa-verify' ? 1 : 1.15)),
    verifyJob(join(scratch, 'es5'), ['--target', 'es5'], 8000),
    verifyJob(join(scratch, 'client'), ['-D', 'MBEDTLS_PSA_CRYPTO_CLIENT'], 2500),
  ];
}
