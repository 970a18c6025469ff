/** The JSON Schema of a JSON config, made from the catalogue. Editors use it to complete and check names. */
import { z } from 'zod';
import { ALIASES, IMPLEMENTED, LEGACY_OPTIONS, MECHANISMS } from '../catalogue/index.js';
import { ACCEL, accel, WANT, want } from '../catalogue/names.js';
import { isImplemented } from '../catalogue/row.js';
import { type Setting, SETTINGS } from '../catalogue/settings.js';
import { ENABLE_ALL, INERT_IDS } from '../catalogue/spellings.js';

/** Any other Mbed TLS option passes, as it does in a header. */
const OTHER_OPTIONS = `^(?!${WANT}|${ACCEL}|PSA_TAILOR_)(MBEDTLS|PSA|TF_PSA_CRYPTO)_\\w+$`;

/** `false` undefines a name that an extended config defines. */
const flag = z.union([z.boolean(), z.int()]).meta({ id: 'flag' });

const option = (name: string, description: string, type: z.ZodType = flag): [string, z.ZodType] => {
  return [name, type.optional().describe(description)];
};

function settingType({ number }: Setting): z.ZodType {
  return number ? z.union([z.int().min(number.min).max(number.max), z.literal(false)]) : flag;
}

function configSchema(): z.ZodType {
  const base = z.string().min(1);
  const properties = [
    option('$schema', 'Where this schema is', z.string()),
    option('extends', 'The presets or files to read first', z.union([base, z.array(base)])),
    ...IMPLEMENTED.map(({ id, description }) => option(want(id), description)),
    ...MECHANISMS.filter((row) => !isImplemented(row)).map(({ id, description }) =>
      option(want(id), `Not implemented: ${description}`, z.literal(false)),
    ),
    ...MECHANISMS.map(({ id, description }) => option(accel(id), `A driver provides it: ${description}`)),
    ...[want, accel].flatMap((macro) => [
      ...[...ALIASES].map(([alias, ids]) => option(macro(alias), `Stands for ${ids.map(macro).join(', ')}`)),
      ...INERT_IDS.map((id) => option(macro(id), 'Accepted, and changes nothing')),
    ]),
    ...SETTINGS.map((setting) => option(setting.name, setting.description, settingType(setting))),
    ...LEGACY_OPTIONS.filter((name) => !SETTINGS.some((setting) => setting.name === name)).map((name) =>
      option(name, 'A legacy Mbed TLS option'),
    ),
    option(ENABLE_ALL, "Wants what Mbed TLS's default config does"),
  ];
  return z.strictObject(Object.fromEntries(properties)).meta({
    title: 'psa-tailor config',
    patternProperties: { [OTHER_OPTIONS]: { $ref: '#/$defs/flag' } },
  });
}

/** The text of `config-schema/schema.json`, with a line for each option. */
export function jsonSchemaText(): string {
  const { properties = {}, ...rest } = z.toJSONSchema(configSchema());
  const lines = (record: object, indent: string): string =>
    Object.entries(record)
      .map(([key, value]) => `${indent}${JSON.stringify(key)}: ${JSON.stringify(value)}`)
      .join(',\n');
  return `{\n${lines(rest, '  ')},\n  "properties": {\n${lines(properties, '    ')}\n  }\n}\n`;
}
