/** A program that times a job from its loading to its first answer: `node first-call.js FILE INPUTS`. */
import { pathToFileURL } from 'node:url';

const inputs = JSON.parse(process.argv[3]).map((bytes) => Uint8Array.from(bytes));
// Node's own first `import()` is no part of either side.
await import('./clock.js');
const start = performance.now();
const { run } = await import(pathToFileURL(process.argv[2]));
const answer = run(...inputs);
console.log(JSON.stringify({ time: performance.now() - start, answer: [...answer] }));
