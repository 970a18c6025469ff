/** Finds the folder that holds the package's `package.json`, whether this runs from source or from `dist/`. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const above = dirname(dirname(fileURLToPath(import.meta.url)));

export const packageRoot: string = existsSync(join(above, 'package.json')) ? above : dirname(above);
