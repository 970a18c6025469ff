/** The bytes that an application ships for each job, with psa-tailor and with noble. */
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { JOBS } from '../jobs/index.js';
import { ensureSame } from '../statistics.js';
import { shipped } from '../workshop.js';

async function weigh(job, side, inputs) {
  const file = await shipped(job, side);
  const code = readFileSync(file);
  const { run } = await import(pathToFileURL(file));
  return { bytes: code.length, gzip: gzipSync(code, { level: 9 }).length, answer: run(...inputs) };
}

export const byteMeasures = JOBS.map((job) => ({
  section: 'bytes',
  name: job.name,
  async run() {
    const inputs = job.inputs();
    const noble = await weigh(job, 'noble', inputs);
    const figures = [];
    for (const label of ['size', 'balanced']) {
      const { bytes, gzip, answer } = await weigh(job, label, inputs);
      ensureSame(job.name, answer, noble.answer);
      figures.push({ label, unit: 'bytes', ours: bytes, peer: noble.bytes, gzip: { ours: gzip, peer: noble.gzip } });
    }
    return figures;
  },
}));
