/** Cases for authenticated encryption. */
import { xchacha20poly1305 } from '@noble/ciphers/chacha.js';
import {
  call,
  type Case,
  constant,
  type Expression,
  field,
  fits,
  flip,
  get,
  importKey,
  inCallerMemory,
  inPieces,
  INVALID_SIGNATURE,
  join,
  KEY,
  same,
  set,
  startOperation,
  step,
  throws,
  USAGE,
} from '../expression.js';
import { concat, fromHex, MESSAGE, sample, xor } from '../reference/bytes.js';
import { opensslSeal, seal, type Sealing } from '../reference/ciphers.js';
import { algorithm, ids, label, type Subject } from '../subject.js';
import { type CipherKey, keysOf, WIDE_CIPHERS } from './cipher-keys.js';

const TAG_LENGTH = 16;
const SHORT_TAG_LENGTH = 8;

interface Answer extends Sealing {
  key: Uint8Array;
  /** The ciphertext, then the tag. */
  sealed: Uint8Array;
}

interface Scheme {
  ciphers: readonly string[];
  hasShortTags?: boolean;
  answer(key: CipherKey, tagLength: number): Answer;
}

function computed(nonceLength: number, compute: (key: CipherKey, sealing: Sealing) => Uint8Array): Scheme['answer'] {
  return (key, tagLength) => {
    const sealing = {
      nonce: sample('nonce', nonceLength),
      data: sample('data', 37),
      plaintext: MESSAGE.subarray(0, 83),
      tagLength,
    };
    return { ...sealing, key: key.key, sealed: compute(key, sealing) };
  };
}

/** Count 680 of the Ascon team's known answers. A longer key's second half masks the nonce (SP 800-232, 4.2.2). */
function ascon({ key }: CipherKey, tagLength: number): Answer {
  const counting = (first: number, length: number): Uint8Array =>
    Uint8Array.from({ length }, (_, index) => first + index);
  const sealed = fromHex('a967c136d389e007ba42fbc6747e55a689fcfac98cb1dd1ad5b502074de1d667b140f939');
  const mask = key.subarray(16);
  return {
    key: concat(counting(0, 16), mask),
    nonce: xor(counting(0x10, 16), mask),
    plaintext: counting(0x20, 20),
    data: counting(0x30, 19),
    tagLength,
    sealed: sealed.subarray(0, 20 + tagLength),
  };
}

export const AEADS: Readonly<Record<string, Scheme>> = {
  ALG_CCM: {
    ciphers: WIDE_CIPHERS,
    hasShortTags: true,
    answer: computed(13, (key, sealing) => seal(key, 'ccm', sealing)),
  },
  ALG_GCM: {
    ciphers: WIDE_CIPHERS,
    hasShortTags: true,
    answer: computed(12, (key, sealing) => seal(key, 'gcm', sealing)),
  },
  ALG_CHACHA20_POLY1305: {
    ciphers: ['CHACHA20'],
    answer: computed(12, ({ key }, sealing) => opensslSeal('chacha20-poly1305', key, sealing)),
  },
  ALG_XCHACHA20_POLY1305: {
    ciphers: ['XCHACHA20'],
    answer: computed(24, ({ key }, { nonce, data, plaintext }) =>
      xchacha20poly1305(key, nonce, data).encrypt(plaintext),
    ),
  },
  ALG_ASCON_AEAD128: { ciphers: ['ASCON'], hasShortTags: true, answer: ascon },
};

function schemeCases(id: string, cipherKey: CipherKey, tagLength: number): Case[] {
  const { key, nonce, data, plaintext, sealed } = AEADS[id].answer(cipherKey, tagLength);
  const [ciphertext, tag] = [sealed.subarray(0, -tagLength), sealed.subarray(-tagLength)];
  const [alg, type] = [(algorithm(id) & ~(0x3f << 16)) | (tagLength << 16), cipherKey.type.value];
  const title = `${label(id)} ${cipherKey.name}${tagLength < TAG_LENGTH ? ' with a short tag' : ''}`;
  const make = (name: string, ...steps: Expression[]): Case => ({
    name: `${title} ${name}`,
    covers: ids(id, cipherKey.type),
    steps: [importKey(type, alg, USAGE.encrypt | USAGE.decrypt, key), ...steps],
  });
  const feed = (direction: string, input: Uint8Array): Expression[] => [
    step(`aead_${direction}_setup`, KEY, alg),
    ...(id === 'ALG_CCM' ? [step('aead_set_lengths', data.length, input.length)] : []),
    step('aead_set_nonce', nonce),
    ...inPieces('aead_update_ad', data),
    set('output', join(...inPieces('aead_update', input))),
  ];
  const encrypt = [
    ...feed('encrypt', plaintext),
    set('end', step('aead_finish')),
    same(join(get('output'), field(get('end'), 'ciphertext'), field(get('end'), 'tag')), sealed),
  ];
  const decrypt = (extra: Expression, input: Expression): Expression =>
    call('psa_aead_decrypt', KEY, alg, nonce, extra, input);
  return [
    make('encrypt', same(call('psa_aead_encrypt', KEY, alg, nonce, data, plaintext), sealed)),
    make(
      'decrypt',
      same(decrypt(data, sealed), plaintext),
      throws(INVALID_SIGNATURE, decrypt(data, join(ciphertext, flip(tag)))),
      throws(INVALID_SIGNATURE, decrypt(flip(data), sealed)),
    ),
    make('multipart encrypt', startOperation('aead'), ...encrypt),
    make(
      'multipart decrypt',
      ...[
        startOperation('aead'),
        ...feed('decrypt', ciphertext),
        same(join(get('output'), step('aead_verify', tag)), plaintext),
      ],
      ...[...feed('decrypt', ciphertext), throws(INVALID_SIGNATURE, step('aead_verify', flip(tag)))],
    ),
    make("in the caller's memory", ...inCallerMemory('aead', encrypt)),
    {
      name: `${title} sizes`,
      covers: [],
      steps: [
        same(call('PSA_AEAD_TAG_LENGTH', type, 8 * key.length, alg), tagLength),
        same(call('PSA_AEAD_NONCE_LENGTH', type, alg), nonce.length),
        ...fits(tagLength, constant('PSA_AEAD_TAG_MAX_SIZE')),
        ...fits(nonce.length, constant('PSA_AEAD_NONCE_MAX_SIZE')),
        ...fits(sealed.length, call('PSA_AEAD_ENCRYPT_OUTPUT_SIZE', type, alg, plaintext.length)),
        ...fits(plaintext.length, call('PSA_AEAD_DECRYPT_OUTPUT_SIZE', type, alg, sealed.length)),
      ],
    },
  ];
}

export function aeadCases(subject: Subject): Case[] {
  return subject
    .rows('aead')
    .flatMap(({ id }) =>
      keysOf(subject, ...AEADS[id].ciphers).flatMap((key, index) => [
        ...schemeCases(id, key, TAG_LENGTH),
        ...(AEADS[id].hasShortTags && index === 0 ? schemeCases(id, key, SHORT_TAG_LENGTH) : []),
      ]),
    );
}
