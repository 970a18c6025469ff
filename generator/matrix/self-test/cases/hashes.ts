/** Cases for hashes, XOFs and MACs. */
import type { Mechanism } from '../../../../config-schema/index.js';
import {
  BAD_STATE,
  type Bytes,
  call,
  type Case,
  constant,
  type Expression,
  fits,
  flip,
  get,
  importKey,
  inCallerMemory,
  inPieces,
  INVALID_SIGNATURE,
  join,
  KEY,
  lazy,
  OPERATION,
  part,
  same,
  set,
  startOperation,
  step,
  throws,
  USAGE,
} from '../expression.js';
import { CONTEXT, EMPTY, MESSAGE, sample } from '../reference/bytes.js';
import { cmac } from '../reference/ciphers.js';
import { HASHES, hmac, XOFS } from '../reference/hashes.js';
import { algorithm, ids, label, row, type Subject } from '../subject.js';
import { cmacKeys } from './cipher-keys.js';

const TRUNCATED = 10;
/** The hashes whose state has a format in the PSA API. */
const SUSPENDABLE = /^ALG_(MD5|RIPEMD160|SHA_(1|224|256|384|512))$/;

/** The bundle's hashes that HMAC, and so all that is built on it, can use. */
export const hmacHashes = ({ hashes }: Subject): Mechanism[] => hashes.filter(({ id }) => HASHES[id].hmac);

function hashCases(hash: Mechanism, { hasDrivers }: Subject): Case[] {
  const { id, value: alg, lengths: { digest: size = 0, block = 0 } = {} } = hash;
  const digest = HASHES[id].digest(MESSAGE);
  const make = (name: string, ...steps: Expression[]): Case => ({ name: `${label(id)} ${name}`, covers: [id], steps });
  const feed = [step('hash_setup', alg), ...inPieces('hash_update', MESSAGE)];
  // Around the length at which the padding takes a block of its own.
  const inputs = [
    EMPTY,
    MESSAGE,
    ...[17, 16, 9, 8, 1, 0].map((less) => MESSAGE.subarray(0, Math.max(0, block - less))),
  ];
  const halfway = [startOperation('hash'), step('hash_setup', alg), step('hash_update', part(MESSAGE, 0, 150))];
  const rest = [step('hash_update', part(MESSAGE, 150)), same(step('hash_finish'), digest)];
  const resumed = [set('state', step('hash_suspend')), startOperation('hash'), step('hash_resume', get('state'))];
  return [
    make('compute', ...inputs.map((input) => same(call('psa_hash_compute', alg, input), HASHES[id].digest(input)))),
    make(
      'compare',
      call('psa_hash_compare', alg, MESSAGE, digest),
      throws(INVALID_SIGNATURE, call('psa_hash_compare', alg, MESSAGE, flip(digest))),
    ),
    make('multipart', startOperation('hash'), ...feed, same(step('hash_finish'), digest)),
    make(
      'multipart verify',
      ...[startOperation('hash'), ...feed, step('hash_verify', digest)],
      ...[...feed, throws(INVALID_SIGNATURE, step('hash_verify', flip(digest)))],
    ),
    make("in the caller's memory", ...inCallerMemory('hash', [...feed, same(step('hash_finish'), digest)])),
    make('abort', ...inCallerMemory('hash', [...feed, step('hash_abort')])),
    make(
      'clone',
      ...halfway,
      set('source', OPERATION),
      startOperation('hash'),
      call('psa_hash_clone', get('source'), OPERATION),
      ...rest,
    ),
    // The driver interface has no entry point for it.
    ...(SUSPENDABLE.test(id) && !hasDrivers ? [make('suspend', ...halfway, ...resumed, ...rest)] : []),
    make('sizes', same(call('PSA_HASH_LENGTH', alg), size), ...fits(size, constant('PSA_HASH_MAX_SIZE'))),
  ];
}

function xofCases({ id, value: alg }: Mechanism): Case[] {
  const steps = [
    step('xof_setup', alg),
    ...(id === 'ALG_ASCON_CXOF128' ? [step('xof_set_context', CONTEXT)] : []),
    ...inPieces('xof_update', MESSAGE),
    same(join(step('xof_output', 5), step('xof_output', 195)), () => XOFS[id](MESSAGE, 200, CONTEXT)),
  ];
  return [
    {
      name: label(id),
      covers: [id],
      steps: [startOperation('xof'), ...steps, throws(BAD_STATE, step('xof_update', MESSAGE))],
    },
    {
      name: `${label(id)} in the caller's memory`,
      covers: [id],
      steps: inCallerMemory('xof', [...steps, step('xof_abort')]),
    },
  ];
}

function macCases(
  name: string,
  covers: string[],
  alg: number,
  type: number,
  key: Uint8Array,
  mac: () => Uint8Array,
): Case[] {
  const withKey = (policy: number, what: string, ...steps: Expression[]): Case => ({
    name: `${name} ${what}`,
    covers,
    steps: [importKey(type, policy, USAGE.signMessage | USAGE.verifyMessage, key), ...steps],
  });
  const feed = (direction: string): Expression[] => [
    step(`mac_${direction}_setup`, KEY, alg),
    ...inPieces('mac_update', MESSAGE),
  ];
  const sign = [...feed('sign'), same(step('mac_sign_finish'), mac)];
  const size = mac().length;
  const shortened = Math.min(TRUNCATED, size - 2);
  const truncated = alg | (shortened << 16);
  const short: Bytes = () => mac().subarray(0, shortened);
  return [
    withKey(alg, 'compute', same(call('psa_mac_compute', KEY, alg, MESSAGE), mac)),
    withKey(truncated, 'truncated', same(call('psa_mac_compute', KEY, truncated, MESSAGE), short)),
    withKey(
      alg,
      'verify',
      call('psa_mac_verify', KEY, alg, MESSAGE, mac),
      throws(INVALID_SIGNATURE, call('psa_mac_verify', KEY, alg, MESSAGE, flip(mac))),
    ),
    withKey(alg, 'multipart', startOperation('mac'), ...sign),
    withKey(
      alg,
      'multipart verify',
      ...[startOperation('mac'), ...feed('verify'), step('mac_verify_finish', mac)],
      ...[...feed('verify'), throws(INVALID_SIGNATURE, step('mac_verify_finish', flip(mac)))],
    ),
    withKey(alg, "in the caller's memory", ...inCallerMemory('mac', sign)),
    {
      name: `${name} sizes`,
      covers: [],
      steps: [
        same(call('PSA_MAC_LENGTH', type, 8 * key.length, alg), size),
        ...fits(size, constant('PSA_MAC_MAX_SIZE')),
      ],
    },
  ];
}

function hmacCases(hash: Mechanism): Case[] {
  const rows = ['ALG_HMAC', 'KEY_TYPE_HMAC', hash];
  // The second key is longer than any block, so it is hashed first.
  return [20, 150].flatMap((size) => {
    const key = sample('key', size);
    const mac = lazy(() => hmac(HASHES[hash.id], key, MESSAGE));
    const name = `${label('ALG_HMAC', hash)} with a ${size}-byte key`;
    const cases = macCases(name, ids(...rows), algorithm('ALG_HMAC', hash), row('KEY_TYPE_HMAC').value, key, mac);
    return size === 20 ? cases : cases.filter((each) => /(compute|memory)$/.test(each.name));
  });
}

export function hashAndMacCases(subject: Subject): Case[] {
  return [
    ...subject.hashes.flatMap((hash) => hashCases(hash, subject)),
    ...subject.rows('xof').flatMap(xofCases),
    ...(subject.has('ALG_HMAC') ? hmacHashes(subject).flatMap(hmacCases) : []),
    ...(subject.has('ALG_CMAC') ? cmacKeys(subject) : []).flatMap((key) => {
      const mac = lazy(() => cmac(key, MESSAGE));
      return macCases(
        `CMAC ${key.name}`,
        ids('ALG_CMAC', key.type),
        algorithm('ALG_CMAC'),
        key.type.value,
        key.key,
        mac,
      );
    }),
  ];
}
