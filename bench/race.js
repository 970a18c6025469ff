/** Times one operation on a bundle and on a peer, in one engine. It needs nothing of its host but a clock. */
import { OPERATIONS } from './operations/index.js';
import { sample } from './operations/support.js';
import { ensureSame, typicalPair } from './statistics.js';

/**
 * Milliseconds that each side runs for before it is timed, and then in each round. A turn spans several garbage
 * collections, or one side would pay for the other's buffers.
 */
const WARM_UP = 300;
const TURN = 40;
const ROUNDS = 15;
/** Slow calls get fewer rounds: no more begin once this many are done and this many milliseconds have gone. */
const LEAST_ROUNDS = 5;
const PATIENCE = 1200;

/** Milliseconds a call. */
function timeOf(call, count, now) {
  const start = now();
  for (let i = 0; i < count; i++) call();
  return (now() - start) / count;
}

/** Runs the call until it is warm, and returns how many of it fill a turn. */
function warmUp(call, now) {
  let count = 1;
  for (const start = now(); now() - start < WARM_UP; ) {
    count = Math.min(4 * count, Math.ceil(TURN / timeOf(call, count, now)));
  }
  return count;
}

/** Returns `{ ours, peer }`, in milliseconds a call, for each length of message. */
export function race({ name, peer, lengths }, { psa, crypto, now }) {
  const operation = OPERATIONS.find((each) => each.name === name);
  const { prepare = (data) => data, meaningOf = ({ output }) => output } = operation;
  psa.psa_crypto_init();
  return lengths.map((length) => {
    const context = { psa, crypto, data: prepare(sample(length), crypto) };
    const calls = [operation.ours(context), operation[peer](context)];
    ensureSame(name, ...calls.map((call) => meaningOf({ crypto, output: call() })));

    const counts = calls.map((call) => warmUp(call, now));
    const pairs = [];
    const start = now();
    while (pairs.length < ROUNDS && (pairs.length < LEAST_ROUNDS || now() - start < PATIENCE)) {
      const [ours, theirs] = calls.map((call, side) => timeOf(call, counts[side], now));
      pairs.push({ ours, peer: theirs });
    }
    return typicalPair(pairs);
  });
}
