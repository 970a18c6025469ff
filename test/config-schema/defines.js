/** Short ways to write a config for the resolver's tests. */
import { resolveDefines } from '../../config-schema/index.js';

export const wants = (...ids) => ids.map((id) => `PSA_WANT_${id}`);
export const accel = (...ids) => ids.map((id) => `MBEDTLS_PSA_ACCEL_${id}`);
export const ECC_KEYS = ['KEY_PAIR_BASIC', 'KEY_PAIR_EXPORT', 'KEY_PAIR_IMPORT', 'PUBLIC_KEY'].map(
  (part) => `KEY_TYPE_ECC_${part}`,
);

/** Resolves a file with one `NAME` or `NAME=VALUE` on each line. */
export function resolve(lines, { file = 'app.h', ...settings } = {}) {
  const defines = lines.map((line, index) => {
    const [name, value = '1'] = line.split('=');
    const number = /^-?\d+$/.test(value) ? Number(value) : undefined;
    return [name, { name, value, number, at: { file, line: index + 1, column: 9 } }];
  });
  return resolveDefines(new Map(defines), settings);
}

export const wantIds = ({ resolution }) => resolution.wants.map((name) => name.replace('PSA_WANT_', ''));
export const builtinIds = ({ resolution }) =>
  resolution.builtin.map((name) => name.replace('MBEDTLS_PSA_BUILTIN_', ''));
