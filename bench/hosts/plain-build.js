/** A program that bundles and minifies an application: `node plain-build.js APP OUTPUT`. */
import { writeFileSync } from 'node:fs';
import { ship } from '../ship.js';

writeFileSync(process.argv[3], await ship(process.argv[2]));
