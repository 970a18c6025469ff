/** SPAKE2+'s points M and N (RFC 9383, section 4), uncompressed. */
import { BUILTIN } from '../../config.js';
import { fromHex, toBytes } from '../../primitives/bignum/bignum.js';
import type { Curve } from '../../primitives/curve/weierstrass.js';

const P256 = [
  '04886e2f97ace46e55ba9dd7242579f2993b64e16ef3dcab95afd497333d8fa12f' +
    '5ff355163e43ce224e0b0e65ff02ac8e5c7be09419c785e0ca547d55a12e2d20',
  '04d8bbd6c639c62937b04d997f38c3770719c629d7014d49a24b4f98baa1292b49' +
    '07d60aa6bfade45008a636337f5168c64d9bd36034808cd564490b1e656edbe7',
];

const P384 = [
  '040ff0895ae5ebf6187080a82d82b42e2765e3b2f8749c7e05eba366434b363d3dc36f15314739074d2eb8613fceec2853' +
    '97592c55797cdd77c0715cb7df2150220a0119866486af4234f390aad1f6addde5930909adc67a1fc0c99ba3d52dc5dd',
  '04c72cf2e390853a1c1c4ad816a62fd15824f56078918f43f922ca21518f9c543bb252c5490214cf9aa3f0baab4b665c10' +
    'c38b7d7f4e7f320317cd717315a797c7e02933aef68b364cbf84ebc619bedbe21ff5c69ea0f1fed5d7e3200418073f40',
];

const P521 = [
  '04003f06f38131b2ba2600791e82488e8d20ab889af753a41806c5db18d37d85608c' +
    'fae06b82e4a72cd744c719193562a653ea1f119eef9356907edc9b56979962d7aa' +
    '01bdd179a3d547610892e9b96dea1eab10bdd7ac5ae0cf75aa0f853bfd185cf782' +
    'f894301998b11d1898ede2701dca37a2bb50b4f519c3d89a7d054b51fb84912192',
  '0400c7924b9ec017f3094562894336a53c50167ba8c5963876880542bc669e494b25' +
    '32d76c5b53dfb349fdf69154b9e0048c58a42e8ed04cef052a3bc349d95575cd25' +
    '01c62bee650c9287a651bb75c7f39a2006873347b769840d261d17760b107e29f0' +
    '91d556a82a2e4cde0c40b84b95b878db2489ef760206424b3fe7968aa8e0b1f334',
];

/** Only the suites with HMAC have the larger curves. */
function pointsFor(bits: number): string[] {
  if (BUILTIN.ALG_SPAKE2P_HMAC && BUILTIN.ECC_SECP_R1_384 && bits === 384) return P384;
  if (BUILTIN.ALG_SPAKE2P_HMAC && BUILTIN.ECC_SECP_R1_521 && bits === 521) return P521;
  return P256;
}

/** M and N, encoded. */
export function maskingPoints(curve: Curve): Uint8Array[] {
  return pointsFor(curve.$curveBits).map((digits) => toBytes(fromHex(digits), digits.length / 2));
}
