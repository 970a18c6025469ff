/** The speed of each operation, beside noble's or `node:crypto`'s. */
import { isBulk, OPERATIONS } from '../operations/index.js';
import { bundleOf, runHost } from '../workshop.js';

const SHORT = { length: 64, label: '64 B' };
const LONG = { length: 16384, label: '16 KiB' };

function measuresOf(section, operations, { host = 'node', peer = 'noble', messages = [SHORT, LONG], build, target }) {
  return operations.map((operation) => ({
    section,
    name: operation.name,
    async run({ clock }) {
      const { name, wants } = operation;
      const cases = isBulk(operation) ? messages : [{ length: 0 }];
      const lengths = cases.map(({ length }) => length);
      const request = { name, peer, lengths, clock, bundle: await bundleOf(wants, build) };
      const times = JSON.parse(runHost(host, JSON.stringify(request)));
      return times.map((pair, i) => ({ ...pair, unit: 'ms', label: cases[i].label, target: target(operation) }));
    },
  }));
}

const withNoble = OPERATIONS.filter(({ noble }) => noble);
const withNode = OPERATIONS.filter(({ node }) => node);

/** BLAKE2 has no compact version. */
const compact = withNoble.filter(({ kind, name }) =>
  /^(P-256 verify|X25519 agree)$/.test(name) || (/^(hash|aead)$/.test(kind) && !name.startsWith('BLAKE2')),
);
const forSize = { build: { optimize: 'size' }, target: (operation) => ({ speed: isBulk(operation) ? 0.4 : 0.8 }) };

export const speedMeasures = [
  ...measuresOf('balanced', withNoble, { build: { optimize: 'balanced' }, target: () => ({ speed: 0.8 }) }),
  ...measuresOf('size-node', compact, forSize),
  ...measuresOf('size-quickjs', compact, { ...forSize, host: 'quickjs' }),
  ...measuresOf('driver', withNode, {
    peer: 'node',
    messages: [LONG],
    build: { drivers: ['node'] },
    target: () => ({ cost: 1.25 }),
  }),
];
