/** The bundle that has everything. The options are those of the generator's tests, so that it is built once. */
import { loadBundle } from '../helpers/index.js';

export const loadFull = () => loadBundle({ configs: ['full'], format: 'iife', minify: false, sourcemap: true });
