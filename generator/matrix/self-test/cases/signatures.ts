/** Cases for signatures. */
import {
  type Bytes,
  call,
  type Case,
  complete,
  constant,
  type Expression,
  fits,
  flip,
  get,
  importKey,
  importKeyPair,
  inPieces,
  INVALID_SIGNATURE,
  KEY,
  lazy,
  length,
  same,
  set,
  startOperation,
  step,
  throws,
  USAGE,
} from '../expression.js';
import { concat, CONTEXT, EMPTY, MESSAGE, toBytes } from '../reference/bytes.js';
import { LMS_HASHES, lmsAnswer, STORED_SETS } from '../reference/post-quantum.js';
import { algorithm, ids, label, row, type Subject } from '../subject.js';
import { pairRow } from './key-pairs.js';
import { generateKey, generation } from './keys.js';
import { type Scheme, schemesOf } from './signature-schemes.js';

export const VERIFYING = USAGE.verifyHash | USAGE.verifyMessage;
export const SIGNING = USAGE.signHash | USAGE.signMessage | VERIFYING;
const MAX_OPS = 100;

/** One way to call the API. `sign` leaves its result in `signature`; `verify` fails, if at all, in its last step. */
interface Form {
  name: string;
  context: Uint8Array;
  sign?: Expression[];
  verify(signature: Expression): Expression[];
}

function oneShot(alg: number, what: string, input: Uint8Array, context?: Uint8Array): Form {
  const [suffix, inputs] = context ? [`${what}_with_context`, [input, context]] : [what, [input]];
  return {
    name: suffix.replaceAll('_', ' '),
    context: context ?? EMPTY,
    sign: [set('signature', call(`psa_sign_${suffix}`, KEY, alg, ...inputs))],
    verify: (signature) => [call(`psa_verify_${suffix}`, KEY, alg, ...inputs, signature)],
  };
}

function multipart(alg: number, canSign: boolean): Form {
  const sign = [startOperation('sign'), step('sign_setup', KEY, alg), ...inPieces('sign_update', MESSAGE)];
  return {
    name: 'multipart',
    context: EMPTY,
    sign: canSign ? [...sign, set('signature', step('sign_finish'))] : undefined,
    verify: (signature) => [
      ...[startOperation('verify'), step('verify_setup', KEY, alg, signature)],
      ...[...inPieces('verify_update', MESSAGE), step('verify_finish')],
    ],
  };
}

function interruptible(alg: number, digest: Uint8Array): Form {
  const start = (direction: string, ...rest: Expression[]): Expression[] => [
    call('psa_interruptible_set_max_ops', MAX_OPS),
    startOperation(`${direction}_hash_interruptible`),
    step(`${direction}_hash_start`, KEY, alg, digest, ...rest),
  ];
  return {
    name: 'interruptible',
    context: EMPTY,
    sign: [...start('sign'), set('signature', complete(step('sign_hash_complete')))],
    verify: (signature) => [...start('verify', signature), complete(step('verify_hash_complete'))],
  };
}

export function formsOf({ id, hash, digest, hashOnly, context }: Scheme, { options }: Subject): Form[] {
  const alg = algorithm(id, hash);
  const oneShots = (given?: Uint8Array): Form[] => [
    ...(hashOnly ? [] : [oneShot(alg, 'message', MESSAGE, given)]),
    ...(digest ? [oneShot(alg, 'hash', digest, given)] : []),
  ];
  if (context === 'required') return oneShots(CONTEXT);
  return [
    ...oneShots(),
    ...(context ? oneShots(CONTEXT) : []),
    // A scheme that signs the message itself reads it twice, so it can only verify in parts.
    ...(hashOnly ? [] : [multipart(alg, Boolean(digest))]),
    ...(digest && id.includes('ECDSA') && options.MBEDTLS_ECP_RESTARTABLE ? [interruptible(alg, digest)] : []),
  ];
}

function rejection(steps: Expression[]): Expression[] {
  return [...steps.slice(0, -1), throws(INVALID_SIGNATURE, steps[steps.length - 1])];
}

function schemeCases(scheme: Scheme, subject: Subject): Case[] {
  const { id, pair, hash, deterministic, thorough, verifyCost, signCost, answerCost = 0 } = scheme;
  const [alg, title] = [algorithm(id, hash), `${label(id, hash)} ${pair.name}`];
  const covers = ids(id, row(id).synonymOf, pair.parameter, hash);
  const canSign = subject.has(pairRow(pair));
  const [plain, withContext] = [EMPTY, CONTEXT].map((context) => lazy(() => scheme.signature(context)));
  const knownFor = ({ context }: Form): Bytes => (context.length > 0 ? withContext : plain);
  const forms = formsOf(scheme, subject);
  const isSlowToAnswer = answerCost > 0 && STORED_SETS.some((each) => each === pair.parameter);
  const isSlhDsa = pair.family === 'SLH_DSA';

  const verifying = forms.map((form): Case => {
    const rejects = thorough || isSlhDsa;
    return {
      name: `${title} verify ${form.name}`,
      covers,
      oneOf: thorough ? undefined : `${title} verify`,
      cost: verifyCost * (rejects ? 2 : 1) + answerCost,
      essential: [`${id} verify`, ...(rejects && !isSlowToAnswer ? [`${pair.name} verify`] : [])],
      steps: [
        importKey(pair.publicType, alg, VERIFYING, pair.publicKey),
        ...form.verify(knownFor(form)),
        ...(rejects ? rejection(form.verify(flip(knownFor(form)))) : []),
      ],
    };
  });
  // A random signature has no known answer: it must pass the verification, which has.
  const checked = (form: Form): Expression[] =>
    deterministic ? [same(get('signature'), knownFor(form))] : form.verify(get('signature'));
  const signing = forms
    .filter((form) => form.sign)
    .map((form): Case => ({
      name: `${title} sign ${form.name}`,
      covers,
      oneOf: thorough && !isSlhDsa ? undefined : `${title} sign`,
      cost: signCost + (deterministic ? answerCost : verifyCost),
      essential: [`${id} sign`],
      steps: [importKeyPair(pair, alg, SIGNING), ...(form.sign ?? []), ...checked(form)],
    }));

  const generated = generation(pair, subject);
  const [first] = forms;
  const withNewKey: Case = {
    name: `${title} with a generated key`,
    covers: [],
    oneOf: `${pair.name} with a generated key`,
    cost: generated.cost + signCost + verifyCost,
    steps: [
      generateKey({ type: pair.pairType, bits: generated.bits, alg, usage: SIGNING }),
      ...(first.sign ?? []),
      ...first.verify(get('signature')),
    ],
  };
  const limits = [call('PSA_SIGN_OUTPUT_SIZE', pair.pairType, pair.bits, alg), constant('PSA_SIGNATURE_MAX_SIZE')];
  const sizes: Case = {
    name: `${title} sizes`,
    covers: [],
    steps: fits(pair.parameter?.lengths?.signature ?? length(plain), ...limits),
  };

  if (thorough) {
    const generating = subject.has(pairRow(pair, 'GENERATE')) ? [withNewKey] : [];
    return [...verifying, ...(canSign ? signing : []), ...generating, sizes];
  }
  // Where the random twin verifies this very signature, a deterministic algorithm need only make it.
  const hasTwin = id.includes('DETERMINISTIC_') && subject.has(id.replace('DETERMINISTIC_', ''));
  return [...(hasTwin && canSign ? [] : verifying), ...(canSign && deterministic ? signing : [])];
}

function statefulCases(id: string): Case[] {
  const [alg, type] = [algorithm(id), row(`KEY_TYPE_${label(id)}_PUBLIC_KEY`)];
  return [1, 2, 4, 8].flatMap((width) => {
    const answer = lazy(() => {
      const lower = lmsAnswer(LMS_HASHES[0], width, MESSAGE);
      if (id === 'ALG_LMS') return lower;
      const upper = lmsAnswer(LMS_HASHES[0], 2, lower.publicKey);
      const signature = concat(toBytes(1, 4), upper.signature, lower.publicKey, lower.signature);
      return { publicKey: concat(toBytes(2, 4), upper.publicKey), signature };
    });
    const signature: Bytes = () => answer().signature;
    return [oneShot(alg, 'message', MESSAGE), multipart(alg, false)].map((form) => ({
      name: `${label(id)} with w = ${width} verify ${form.name}`,
      covers: ids(id, type),
      cost: width === 8 ? 8 : 1,
      essential: [id],
      steps: [
        importKey(type.value, alg, USAGE.verifyMessage, () => answer().publicKey),
        ...form.verify(signature),
        ...rejection(form.verify(flip(signature))),
      ],
    }));
  });
}

export function signatureCases(subject: Subject): Case[] {
  return [
    ...schemesOf(subject).flatMap((scheme) => schemeCases(scheme, subject)),
    ...['ALG_LMS', 'ALG_HSS'].filter(subject.has).flatMap(statefulCases),
  ];
}
