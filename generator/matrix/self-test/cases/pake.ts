/** Cases for password-authenticated key exchange. */
import { accel } from '../../../../config-schema/catalogue/names.js';
import type { Mechanism } from '../../../../config-schema/index.js';
import {
  type Bytes,
  call,
  type Case,
  type Expression,
  flip,
  get,
  importKey,
  INVALID_SIGNATURE,
  KEY,
  lazy,
  newKey,
  same,
  set,
  throws,
  USAGE,
} from '../expression.js';
import { CONTEXT, toBytes, toNumber, utf8 } from '../reference/bytes.js';
import { HASHES } from '../reference/hashes.js';
import { CLIENT, jpakeShare, SERVER, spake2p, type Spake2pInputs, type Spake2pRun } from '../reference/pake.js';
import { algorithm, ids, label, row, type Subject } from '../subject.js';
import { type KeyPair, keyPairsOf, pairRow, scalar } from './key-pairs.js';

const [KEY_SHARE, ZK_PUBLIC, ZK_PROOF, CONFIRM] = [1, 2, 3, 4];
const ROLES = { client: 0x11, server: 0x12 };
const UNCONFIRMED_KEY = 1;
const ECC_PRIMITIVE = 1;
const PROOF_STEPS = [KEY_SHARE, ZK_PUBLIC, ZK_PROOF];

type Party = keyof typeof ROLES;

const pake = (name: string, party: Party, ...args: Expression[]): Expression =>
  call(`psa_pake_${name}`, get(party), ...args);
const pass = (from: Party, to: Party, step: number): Expression => pake('input', to, step, pake('output', from, step));

function sharedKey(party: Party): Expression {
  const attributes = { type: row('KEY_TYPE_DERIVE').value, usage: USAGE.export };
  return call('psa_export_key', newKey(pake('get_shared_key', party, attributes)));
}

export function setUp(
  party: Party,
  alg: number,
  { value: family, bits = 0 }: Mechanism,
  isSpake2p: boolean,
): Expression[] {
  const suite = get('suite');
  return [
    set('suite', call('psa_pake_cipher_suite_init')),
    call('psa_pake_cs_set_algorithm', suite, alg),
    call('psa_pake_cs_set_primitive', suite, (ECC_PRIMITIVE << 24) | (family << 16) | bits),
    ...(isSpake2p ? [] : [call('psa_pake_cs_set_key_confirmation', suite, UNCONFIRMED_KEY)]),
    set(party, call('psa_pake_operation_init')),
    pake('setup', party, KEY, suite),
    ...(isSpake2p ? [pake('set_role', party, ROLES[party])] : []),
    pake('set_user', party, party === 'client' ? CLIENT : SERVER),
    pake('set_peer', party, party === 'client' ? SERVER : CLIENT),
    ...(isSpake2p ? [pake('set_context', party, CONTEXT)] : []),
  ];
}

function jpakeCases(): Case[] {
  const [id, curve] = ['ALG_JPAKE', row('ECC_SECP_R1_256')];
  const alg = algorithm(id, row('ALG_SHA_256'));
  const password = importKey(row('KEY_TYPE_PASSWORD').value, alg, USAGE.derive, utf8('a password'));
  const make = (name: string, cost: number, ...steps: Expression[]): Case => ({
    name: `JPAKE ${name}`,
    covers: ids(id, curve),
    cost,
    essential: [`JPAKE ${name}`],
    steps: [password, ...steps],
  });
  const known = lazy(() => [...jpakeShare('x1', SERVER), ...jpakeShare('x2', SERVER)]);
  const firstRound = (change: (proof: Bytes) => Expression): Expression[] => [
    ...setUp('client', alg, curve, false),
    ...[...PROOF_STEPS, ...PROOF_STEPS].map((step, index) => {
      const value: Bytes = () => known()[index];
      return pake('input', 'client', step, index === 5 ? change(value) : value);
    }),
  ];
  const forged = firstRound(flip);
  const round = (steps: number[]): Expression[] => [
    ...steps.map((step) => pass('client', 'server', step)),
    ...steps.map((step) => pass('server', 'client', step)),
  ];
  return [
    make(
      'first round',
      12,
      ...firstRound((proof) => proof),
      ...forged.slice(0, -1),
      throws(INVALID_SIGNATURE, forged[forged.length - 1]),
    ),
    make(
      'exchange',
      36,
      ...[...setUp('client', alg, curve, false), ...setUp('server', alg, curve, false)],
      ...[...round([...PROOF_STEPS, ...PROOF_STEPS]), ...round(PROOF_STEPS)],
      same(sharedKey('client'), sharedKey('server')),
    ),
  ];
}

function spake2pCases(id: string, pair: KeyPair, hash: Mechanism, subject: Subject): Case[] {
  const curve = pair.parameter as Mechanism;
  const variant = label(id).replace('SPAKE2P_', '').toLowerCase() as Spake2pInputs['variant'];
  const alg = variant === 'matter' ? algorithm(id) : algorithm(id, hash);
  const run = lazy(() => {
    const [w0, w1, x, y] = ['w0', 'w1', 'x', 'y'].map((name) => scalar(curve.id, name));
    return spake2p({ curve: curve.id, hash: HASHES[hash.id], variant, context: CONTEXT, w0, w1, x, y });
  });
  const known =
    (name: keyof Spake2pRun): Bytes =>
    () =>
      run()[name];
  // A scalar is one more than the bytes that are drawn for it (FIPS 186-4, appendix B.4.2).
  const draw = (name: string): Expression => [
    'entropy',
    () => toBytes(toNumber(scalar(curve.id, name)) - 1n, scalar(curve.id, name).length),
  ];
  const make = (name: string, party: Party, ...steps: Expression[]): Case => ({
    name: `${label(id, hash, curve)} ${name}`,
    covers: ids(id, hash, curve),
    cost: 6 * pair.cost,
    essential: [`${id} ${name}`],
    fixesEntropy: true,
    steps: [
      party === 'client'
        ? importKey(pair.pairType, alg, USAGE.derive, pair.secret)
        : importKey(pair.publicType, alg, USAGE.derive, pair.publicKey),
      ...setUp(party, alg, curve, true),
      ...steps,
    ],
  });
  const hasPairs = subject.has(pairRow(pair));
  // A driver draws its own scalars, so its two parties can only be held against each other.
  if (subject.accel.includes(accel(id))) {
    const shares = [pass('client', 'server', KEY_SHARE), pass('server', 'client', KEY_SHARE)];
    const confirmations = [pass('server', 'client', CONFIRM), pass('client', 'server', CONFIRM)];
    const agreed = same(sharedKey('client'), sharedKey('server'));
    return hasPairs
      ? [make('exchange', 'client', ...setUp('server', alg, curve, true), ...shares, ...confirmations, agreed)]
      : [];
  }
  const verifying = [
    draw('y'),
    pake('input', 'server', KEY_SHARE, known('shareP')),
    same(pake('output', 'server', KEY_SHARE), known('shareV')),
    same(pake('output', 'server', CONFIRM), known('confirmV')),
  ];
  const prover = make(
    'prover',
    'client',
    draw('x'),
    same(pake('output', 'client', KEY_SHARE), known('shareP')),
    pake('input', 'client', KEY_SHARE, known('shareV')),
    pake('input', 'client', CONFIRM, known('confirmV')),
    same(pake('output', 'client', CONFIRM), known('confirmP')),
    same(sharedKey('client'), known('shared')),
  );
  return [
    make(
      'verifier',
      'server',
      ...verifying,
      pake('input', 'server', CONFIRM, known('confirmP')),
      same(sharedKey('server'), known('shared')),
    ),
    make(
      'wrong confirmation',
      'server',
      ...verifying,
      throws(INVALID_SIGNATURE, pake('input', 'server', CONFIRM, flip(known('confirmP')))),
    ),
    ...(hasPairs ? [prover] : []),
  ];
}

/** The cipher suites of RFC 9383, section 4, and Matter's: the bits of each curve and of its hashes. */
const SUITES: Record<string, Record<number, number[]>> = {
  ALG_SPAKE2P_HMAC: { 256: [256, 512], 384: [256, 512], 521: [512] },
  ALG_SPAKE2P_CMAC: { 256: [256, 512] },
  ALG_SPAKE2P_MATTER: { 256: [256] },
};

export function pakeCases(subject: Subject): Case[] {
  return subject.rows('pake').flatMap(({ id }) => {
    if (id === 'ALG_JPAKE') return jpakeCases();
    return keyPairsOf(subject, 'SPAKE2P').flatMap((pair) => {
      const hashes = (SUITES[id][pair.bits] ?? []).map((bits) => `ALG_SHA_${bits}`).filter(subject.has);
      return hashes.flatMap((hash) => spake2pCases(id, pair, row(hash), subject));
    });
  });
}
