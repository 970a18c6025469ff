/** Edwards25519 and Edwards448, the curves ax² + y² = 1 + dx²y² of RFC 8032, sections 5.1 and 5.2. */
import { fromHex, fromNumber, type Big } from '../bignum/bignum.js';
import { curve25519, curve448, type MontgomeryParameters } from './montgomery-parameters.js';

export interface EdwardsParameters {
  /** The Montgomery curve that has the same field, cofactor and order. */
  readonly $twin: MontgomeryParameters;
  readonly $edwardsA: Big;
  readonly $edwardsD: Big;
  /** The order of the base point. */
  readonly $L: Big;
  readonly $baseX: Big;
  readonly $baseY: Big;
}

export const edwards25519 = (): EdwardsParameters => ({
  $twin: curve25519,
  $edwardsA: fromNumber(-1),
  $edwardsD: fromHex('52036cee2b6ffe738cc740797779e89800700a4d4141d8ab75eb4dca135978a3'),
  $L: fromHex('1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed'),
  $baseX: fromHex('216936d3cd6e53fec0a4e231fdd6dc5c692cc7609525a7b2c9562d608f25d51a'),
  $baseY: fromHex('6666666666666666666666666666666666666666666666666666666666666658'),
});

export const edwards448 = (): EdwardsParameters => ({
  $twin: curve448,
  $edwardsA: fromNumber(1),
  $edwardsD: fromNumber(-39081),
  $L: fromHex(
    '3fffffffffffffffffffffffffffffffffffffffffffffffffffffff' +
      '7cca23e9c44edb49aed63690216cc2728dc58f552378c292ab5844f3',
  ),
  $baseX: fromHex(
    '4f1970c66bed0ded221d15a622bf36da9e146570470f1767ea6de324' +
      'a3d3a46412ae1af72ab66511433b80e18b00938e2626a82bc70cc05e',
  ),
  $baseY: fromHex(
    '693f46716eb6bc248876203756c9c7624bea73736ca3984087789c1e' +
      '05a0c2d73ad3ff1ce67c39c4fdbd132c4ed7c8ad9808795bf230fa14',
  ),
});
