/** `npm run generate:config`: rewrites the committed files that are made from the catalogue. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../package-root.js';
import { algorithmsPage } from './algorithm-table.js';
import { jsonSchemaText } from './json-schema.js';
import { withOptionTables } from './option-table.js';

const page = join(packageRoot, 'docs', 'configuration.md');
writeFileSync(page, withOptionTables(readFileSync(page, 'utf8')));
writeFileSync(join(packageRoot, 'docs', 'algorithms.md'), algorithmsPage());
writeFileSync(join(packageRoot, 'config-schema', 'schema.json'), jsonSchemaText());
