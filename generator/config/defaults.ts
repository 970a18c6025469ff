/** What `init` writes when it is told nothing. */

export const DEFAULT_PRESET = 'sha256';
export const DEFAULT_CONFIG_FILE = 'psa_config.h';

/** Where an editor finds the JSON Schema in a project that has the package installed. */
export const SCHEMA_IN_PROJECT = 'node_modules/psa-tailor/config-schema/schema.json';
