/** Every case that a config makes possible. Its known answers are worked out only if it is chosen. */
import { CLIENT } from '../../../../config-schema/catalogue/settings.js';
import type { Case } from '../expression.js';
import { valueCases } from '../names.js';
import type { Subject } from '../subject.js';
import { aeadCases } from './aead.js';
import { cipherCases } from './ciphers.js';
import { derivationCases } from './derivation.js';
import { exchangeCases } from './exchange.js';
import { hashAndMacCases } from './hashes.js';
import { keyFileCases } from './key-files.js';
import { keyCases } from './keys.js';
import { pakeCases } from './pake.js';
import { refusalCases } from './refusals.js';
import { signatureCases } from './signatures.js';

const FAMILIES = [
  keyCases,
  hashAndMacCases,
  cipherCases,
  aeadCases,
  derivationCases,
  signatureCases,
  exchangeCases,
  pakeCases,
  keyFileCases,
  refusalCases,
];

export function allCases(subject: Subject): Case[] {
  // A thin client computes nothing without a service.
  if (subject.options[CLIENT]) return valueCases(subject).map((each) => ({ ...each, staysUninitialized: true }));
  return [valueCases, ...FAMILIES].flatMap((casesOf) => casesOf(subject));
}
