/** `psa-tailor/worker`: carries a client's calls to a service in another thread, through shared memory. */
import { PSA_ERROR_INSUFFICIENT_MEMORY } from '../../modules/api/status.js';
import { copyOf, wipe, withSecret } from '../../modules/base/bytes.js';
import type { Connection } from './service/index.js';
import { DEFAULT_LIMITS } from './service/limits.js';
import { callNumberOf, writeResponse } from './service/wire.js';

// A channel is these 32-bit words, then one message: a request or its response.
const STATE = 0;
/** The client adds 1 to it to wake the service. */
const BELL = 1;
const LENGTH = 2;
const HEADER_SIZE = 16;

const IDLE = 0;
const REQUESTED = 1;
const ANSWERED = 2;
/** Either side may set it, and it is final. */
const CLOSED = 3;

/** Room for the longest key or signature. */
const MIN_CAPACITY = 1 << 16;
/** A response may be longer than its request: by a header, a tag, an IV or padding. */
const DEFAULT_CAPACITY = DEFAULT_LIMITS.requestBytes + 256;
const DEFAULT_TIMEOUT_MS = 60_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Node's `Worker`, or anything else that reports its end in that way. */
export interface ExitSource {
  once(event: 'exit', listener: () => void): unknown;
  off(event: 'exit', listener: () => void): unknown;
}

/** What a client passes to `psa_crypto_init`. */
export interface ChannelTransport {
  call(request: Uint8Array): Uint8Array;
  /** Tells the service that the client has gone. */
  close(): void;
}

type WaitAsync = (words: Int32Array, index: number, value: number) => { async: boolean; value: Promise<unknown> };

function viewsOf(channel: SharedArrayBuffer): { words: Int32Array; message: Uint8Array } {
  const isShared = Object.prototype.toString.call(channel) === '[object SharedArrayBuffer]';
  if (!isShared || channel.byteLength < HEADER_SIZE + MIN_CAPACITY) {
    throw new TypeError('a channel must be the SharedArrayBuffer that createChannel returned');
  }
  return { words: new Int32Array(channel, 0, HEADER_SIZE / 4), message: new Uint8Array(channel, HEADER_SIZE) };
}

/** Moves the message out of the channel. The other side wrote its length, so that is kept within bounds. */
function takeMessage(words: Int32Array, message: Uint8Array): Uint8Array {
  const written = message.subarray(0, Atomics.load(words, LENGTH) >>> 0);
  return withSecret(written, copyOf);
}

function ring(words: Int32Array): void {
  Atomics.add(words, BELL, 1);
  Atomics.notify(words, BELL);
}

/** The state changes before the wiping, so that the other side can tell that what it has just read may be damaged. */
function shut(words: Int32Array, message: Uint8Array): void {
  Atomics.store(words, STATE, CLOSED);
  wipe(message);
  Atomics.notify(words, STATE);
  ring(words);
}

const tooLarge = (request: Uint8Array): Uint8Array =>
  writeResponse(callNumberOf(request), { status: PSA_ERROR_INSUFFICIENT_MEMORY });

/** Memory for one client's calls, to hand to its thread. `bytes` bounds a request and a response. */
export function createChannel({ bytes = DEFAULT_CAPACITY }: { bytes?: number } = {}): SharedArrayBuffer {
  if (!Number.isInteger(bytes) || bytes < MIN_CAPACITY) {
    throw new RangeError(`a channel's bytes must be a whole number, at least ${MIN_CAPACITY}`);
  }
  return new SharedArrayBuffer(HEADER_SIZE + bytes);
}

/**
 * Answers a channel's calls from this thread's event loop, until either side closes it or `worker` exits. The
 * connection is closed then. Without `worker`, the event loop is kept alive meanwhile.
 */
export function serveChannel(
  channel: SharedArrayBuffer,
  connection: Connection,
  worker?: ExitSource,
): { close(): void } {
  const { words, message } = viewsOf(channel);
  const { waitAsync } = Atomics as unknown as { waitAsync?: WaitAsync };
  if (!waitAsync) throw new Error('serving a channel needs Atomics.waitAsync, which this engine lacks');
  let isOpen = true;
  worker?.once('exit', close);
  const keepAlive = worker ? undefined : setInterval(() => undefined, LONGEST_TIMER_MS);

  function close(): void {
    if (!isOpen) return;
    isOpen = false;
    clearInterval(keepAlive);
    worker?.off('exit', close);
    shut(words, message);
    connection.close();
  }

  function answer(): void {
    const response = withSecret(takeMessage(words, message), (request) => {
      // A client that gives up wipes the channel, and part of a request must not be run.
      if (Atomics.load(words, STATE) !== REQUESTED) return undefined;
      const whole = connection.call(request);
      return whole.length <= message.length ? whole : withSecret(whole, () => tooLarge(request));
    });
    if (!response) return close();
    message.set(response);
    Atomics.store(words, LENGTH, response.length);
    wipe(response);
    if (Atomics.compareExchange(words, STATE, REQUESTED, ANSWERED) !== REQUESTED) close();
    Atomics.notify(words, STATE);
  }

  function attend(): void {
    if (!isOpen) return;
    // The wait begins before the answer, so each call is a task of its own and no client keeps the others waiting.
    const waiting = (waitAsync as WaitAsync)(words, BELL, Atomics.load(words, BELL));
    if (waiting.async) void waiting.value.then(attend);
    else setTimeout(attend);
    const state = Atomics.load(words, STATE);
    if (state === CLOSED) close();
    try {
      if (state === REQUESTED) answer();
    } catch (error) {
      close();
      throw error;
    }
  }

  attend();
  return { close };
}

/**
 * The client's end of a channel. A call blocks its thread. One that has no answer after `timeout` milliseconds
 * closes the channel, so it and all later calls are `PSA_ERROR_COMMUNICATION_FAILURE`.
 */
export function connectChannel(
  channel: SharedArrayBuffer,
  { timeout = DEFAULT_TIMEOUT_MS }: { timeout?: number } = {},
): ChannelTransport {
  const { words, message } = viewsOf(channel);
  if (typeof timeout !== 'number' || !(timeout > 0)) throw new RangeError('timeout must be a positive number of ms');
  const close = (): void => shut(words, message);
  const advance = (from: number, to: number): boolean => Atomics.compareExchange(words, STATE, from, to) === from;

  function roundTrip(request: Uint8Array): Uint8Array {
    message.set(request);
    Atomics.store(words, LENGTH, request.length);
    if (!advance(IDLE, REQUESTED)) throw new Error('the channel is closed');
    ring(words);
    const deadline = performance.now() + timeout;
    while (Atomics.load(words, STATE) === REQUESTED) {
      const left = deadline - performance.now();
      if (left <= 0) throw new Error(`the service did not answer in ${timeout} ms`);
      Atomics.wait(words, STATE, REQUESTED, left);
    }
    const response = takeMessage(words, message);
    if (advance(ANSWERED, IDLE)) return response;
    wipe(response);
    throw new Error('the channel is closed');
  }

  return {
    call(request) {
      if (request.length > message.length) return tooLarge(request);
      try {
        return roundTrip(request);
      } catch (error) {
        close();
        throw error;
      }
    },
    close,
  };
}
