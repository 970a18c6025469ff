/** The state machine that the multipart sign and verify operations share. It keeps a hash, never the message. */
import * as kinds from '../api/algorithm-kinds.js';
import { PSA_ALG_ED448PH } from '../api/algorithms.js';
import { isMlDsaKey, isRsaKey, isSlhDsaKey } from '../api/key-kinds.js';
import { isSignHash } from '../api/sign-kinds.js';
import { PSA_ERROR_BAD_STATE } from '../api/status.js';
import { checkBytes } from '../base/arguments.js';
import { copyOf, wipe, wipeOnFailure } from '../base/bytes.js';
import { ensure } from '../base/errors.js';
import type { Key } from '../base/key.js';
import { currentPlatform } from '../base/platform.js';
import { clearState, newState, type State } from '../base/state.js';
import { DRIVER, WANT } from '../config.js';
import { releaseKey } from '../dispatch/drivers/keys.js';
import { HAS_ECDSA, HAS_HASH_ML_DSA, HAS_HASH_SLH_DSA, HAS_RSA_SIGN } from '../features.js';
import { isEdwardsKey, isWeierstrassKey } from '../mechanisms/ecc/families.js';
import { prehashArc } from '../mechanisms/post-quantum/framing.js';
import type { MessagePlan } from '../mechanisms/signature-scheme.js';
import { finishHash, startHash, updateHash } from '../primitives/hash/hash.js';
import { checkContext } from './sign-checks.js';

type Planner<Result> = (key: Key, context?: Uint8Array) => MessagePlan<Result>;

interface Stream<Result> {
  /** A copy, since the key's slot may be emptied or given to another key while the operation runs. */
  readonly $ownKey: Key;
  readonly $streamAlg: number;
  readonly $planner: Planner<Result>;
  $plan: MessagePlan<Result>;
  /** Missing for as long as a context may still be set. */
  $hashState: State | undefined;
}

export interface StreamOperation<Result> {
  readonly $kind: number;
  $stream: Stream<Result> | undefined;
}

/** A hash-and-sign scheme first sees the key at the end, which is too late to say that it is of the wrong type. */
function suitsKey(alg: number, { $type, $bits }: Key): boolean {
  if (HAS_ECDSA && kinds.isEcdsa(alg)) return isWeierstrassKey($type);
  if ((WANT.ALG_ED25519PH || WANT.ALG_ED448PH) && kinds.isHashEddsa(alg)) {
    return isEdwardsKey($type) && ($bits === 448) === (alg === PSA_ALG_ED448PH);
  }
  // These two also fail for a hash that they cannot name.
  if (HAS_HASH_ML_DSA && kinds.isHashMlDsa(alg)) return isMlDsaKey($type) && !!prehashArc(alg);
  if (HAS_HASH_SLH_DSA && kinds.isHashSlhDsa(alg)) return isSlhDsaKey($type) && !!prehashArc(alg);
  return HAS_RSA_SIGN && isRsaKey($type);
}

function streamOf<Result>(operation: StreamOperation<Result>, kind: number): Stream<Result> | undefined {
  ensure(operation && operation.$kind === kind);
  return operation.$stream;
}

export function abortStream<Result>(operation: StreamOperation<Result>, kind: number): void {
  const stream = streamOf(operation, kind);
  if (!stream) return;
  operation.$stream = undefined;
  if (DRIVER.release_key) releaseKey(stream.$ownKey);
  wipe(stream.$ownKey.$data);
  if (stream.$hashState) clearState(stream.$hashState);
}

/** A failure leaves the operation as it was, as the spec asks. */
export function setUpStream<Result>(
  operation: StreamOperation<Result>,
  kind: number,
  alg: number,
  findKey: () => Key,
  planner: Planner<Result>,
): void {
  ensure(!streamOf(operation, kind), PSA_ERROR_BAD_STATE);
  const found = findKey();
  if (isSignHash(alg)) ensure(suitsKey(alg, found));
  const key = { ...found, $data: copyOf(found.$data) };
  const plan = wipeOnFailure(key.$data, () => planner(key));
  operation.$stream = { $ownKey: key, $streamAlg: alg, $planner: planner, $plan: plan, $hashState: undefined };
}

/** Runs one call of an active operation, and aborts the operation if the call fails. */
function step<Result, Value>(
  operation: StreamOperation<Result>,
  kind: number,
  call: (stream: Stream<Result>) => Value,
): Value {
  const stream = streamOf(operation, kind);
  ensure(stream, PSA_ERROR_BAD_STATE);
  try {
    currentPlatform();
    return call(stream);
  } catch (error) {
    abortStream(operation, kind);
    throw error;
  }
}

/** The state of the message's hash, which starts at its first use. */
function hashState<Result>(stream: Stream<Result>): State {
  if (!stream.$hashState) {
    const hash = stream.$plan.$messageHash;
    startHash(hash, (stream.$hashState = newState(hash.$stateSize)));
    for (const part of stream.$plan.$prefix) updateHash(hash, stream.$hashState, part);
  }
  return stream.$hashState;
}

export function setStreamContext<Result>(operation: StreamOperation<Result>, kind: number, context: Uint8Array): void {
  step(operation, kind, (stream) => {
    ensure(!stream.$hashState, PSA_ERROR_BAD_STATE);
    stream.$plan = stream.$planner(stream.$ownKey, copyOf(checkContext(stream.$streamAlg, context)));
    hashState(stream);
  });
}

export function updateStream<Result>(operation: StreamOperation<Result>, kind: number, input: Uint8Array): void {
  step(operation, kind, (stream) => updateHash(stream.$plan.$messageHash, hashState(stream), checkBytes(input)));
}

export function finishStream<Result>(operation: StreamOperation<Result>, kind: number): Result {
  const result = step(operation, kind, (stream) =>
    stream.$plan.$complete(finishHash(stream.$plan.$messageHash, hashState(stream))),
  );
  abortStream(operation, kind);
  return result;
}
