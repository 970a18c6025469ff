/** A program that runs one race on Node: `node node.js REQUEST`. A process of its own gives it a fresh compiler. */
import crypto from 'node:crypto';
import { pathToFileURL } from 'node:url';
import { race } from '../race.js';
import { CLOCKS } from './clock.js';

const request = JSON.parse(process.argv[2]);
const psa = await import(pathToFileURL(request.bundle));
console.log(JSON.stringify(race(request, { psa, crypto, now: CLOCKS[request.clock] })));
