/** A multipart operation that a driver runs. Its context is in the flat state, and its handle beside that. */
import { range, wipe, wipeOnFailure } from '../../base/bytes.js';
import type { Key } from '../../base/key.js';
import { attachHandle, handleAt, withState, type Handle, type State } from '../../base/state.js';
import { attributesOf, bytesFrom, callDriver, callQuietly, noResult } from './call.js';
import type { EntryPoint, Route, Steps } from './route.js';

/** What a driver sees of an operation. */
interface DriverOperation {
  readonly context: Uint8Array;
  handle: unknown;
}

export interface Session extends Handle {
  readonly $sessionSteps: Steps;
  readonly $driverOperation: DriverOperation;
  readonly $sessionKeyType: number;
  /** The bytes of text that have gone in, and those that have come out. */
  $taken: number;
  $given: number;
  /** What a CCM operation has been told so far. */
  $nonceLength: number;
  $promised: number;
  /** Whether it decrypts or verifies. */
  $reverses: boolean;
}

export function sessionAt(state: State): Session | undefined {
  return handleAt(state) as Session | undefined;
}

/** Once `start` has returned, the driver's abort is called exactly once: when the state is cleared. */
export function openSession(
  steps: Steps,
  state: State,
  keyType: number,
  start: (operation: DriverOperation) => unknown,
): Session {
  const context = range(state, 0, steps.$contextSize);
  const operation = { context, handle: undefined };
  wipe(context);
  const result = wipeOnFailure(context, () => start(operation));
  const session: Session = {
    $handleAt: state.byteOffset,
    $release: () => callQuietly(steps.$driverAbort, [operation]),
    $sessionSteps: steps,
    $driverOperation: operation,
    $sessionKeyType: keyType,
    $taken: 0,
    $given: 0,
    $nonceLength: 0,
    $promised: 0,
    $reverses: false,
  };
  attachHandle(state, session);
  noResult(result);
  return session;
}

/** Calls a multipart route's setup. */
export function setUpSession(route: Route, state: State, key: Key | undefined, alg: number): Session {
  return openSession(route.$steps as Steps, state, key ? key.$type : 0, (operation) =>
    callDriver(route.$entryPoint, key ? [operation, attributesOf(key), key.$data, alg] : [operation, alg]),
  );
}

/** Serves a single-part call with a multipart route. */
export function withSession<Result>(
  route: Route,
  key: Key | undefined,
  alg: number,
  use: (session: Session) => Result,
): Result {
  return withState((route.$steps as Steps).$contextSize, (state) => use(setUpSession(route, state, key, alg)));
}

export function callStep(session: Session, step: EntryPoint | undefined, parameters: unknown[]): unknown {
  return callDriver(step, [session.$driverOperation, ...parameters]);
}

/** The update of a hash or a MAC. */
export function absorbInto(session: Session, input: Uint8Array): void {
  noResult(callStep(session, session.$sessionSteps.$driverUpdate, [input]));
}

/** The update of a cipher or an AEAD. Output may lag behind the input, and never runs ahead of it. */
export function transformIn(session: Session, input: Uint8Array): Uint8Array {
  session.$taken += input.length;
  const result = callStep(session, session.$sessionSteps.$driverUpdate, [input]);
  const output = bytesFrom(result, 0, session.$taken - session.$given);
  session.$given += output.length;
  return output;
}

export function finishSession(session: Session, parameters: unknown[]): unknown {
  return callStep(session, session.$sessionSteps.$driverFinish, parameters);
}

/** Hashes or authenticates the parts as one message. */
export function absorbAll(session: Session, parts: readonly Uint8Array[]): Session {
  for (const part of parts) absorbInto(session, part);
  return session;
}
