/** Reference SPAKE2+ (RFC 9383, and its draft 02 for Matter) and EC J-PAKE (RFC 8236), on noble's public points. */
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { concat, EMPTY, reversed, sample, toBytes, toNumber, utf8 } from './bytes.js';
import { cmac } from './ciphers.js';
import { type Hash, HASHES, hkdf, hmac } from './hashes.js';

type Point = typeof p256.Point.BASE;

/** RFC 9383, section 4. */
const SPAKE2P_GROUPS: Record<string, { curve: typeof p256; m: string; n: string }> = {
  ECC_SECP_R1_256: {
    curve: p256,
    m: '02886e2f97ace46e55ba9dd7242579f2993b64e16ef3dcab95afd497333d8fa12f',
    n: '03d8bbd6c639c62937b04d997f38c3770719c629d7014d49a24b4f98baa1292b49',
  },
  ECC_SECP_R1_384: {
    curve: p384,
    m: '030ff0895ae5ebf6187080a82d82b42e2765e3b2f8749c7e05eba366434b363d3dc36f15314739074d2eb8613fceec2853',
    n: '02c72cf2e390853a1c1c4ad816a62fd15824f56078918f43f922ca21518f9c543bb252c5490214cf9aa3f0baab4b665c10',
  },
  ECC_SECP_R1_521: {
    curve: p521,
    m:
      '02003f06f38131b2ba2600791e82488e8d20ab889af753a41806c5db18d37d85608c' +
      'fae06b82e4a72cd744c719193562a653ea1f119eef9356907edc9b56979962d7aa',
    n:
      '0200c7924b9ec017f3094562894336a53c50167ba8c5963876880542bc669e494b25' +
      '32d76c5b53dfb349fdf69154b9e0048c58a42e8ed04cef052a3bc349d95575cd25',
  },
};

export const CLIENT = utf8('client');
export const SERVER = utf8('server');

export interface Spake2pInputs {
  curve: string;
  hash: Hash;
  variant: 'hmac' | 'cmac' | 'matter';
  context: Uint8Array;
  w0: Uint8Array;
  w1: Uint8Array;
  x: Uint8Array;
  y: Uint8Array;
}

export type Spake2pRun = Record<'shareP' | 'shareV' | 'confirmP' | 'confirmV' | 'shared', Uint8Array>;

const encode = (point: Point): Uint8Array => point.toBytes(false);
const halves = (bytes: Uint8Array): Uint8Array[] => [
  bytes.subarray(0, bytes.length / 2),
  bytes.subarray(bytes.length / 2),
];

export function spake2p({ curve, hash, variant, context, w0, w1, x, y }: Spake2pInputs): Spake2pRun {
  const {
    curve: { Point },
    m,
    n,
  } = SPAKE2P_GROUPS[curve];
  const times = (point: Point, scalar: Uint8Array): Point => point.multiplyUnsafe(toNumber(scalar));
  const [M, N] = [m, n].map((hex) => Point.fromHex(hex));
  const [X, Y] = [x, y].map((scalar) => times(Point.BASE, scalar));
  const [shareP, shareV] = [X.add(times(M, w0)), Y.add(times(N, w0))].map(encode);
  const fields = [
    context,
    CLIENT,
    SERVER,
    encode(M),
    encode(N),
    shareP,
    shareV,
    encode(times(Y, x)),
    encode(times(Y, w1)),
    w0,
  ];
  const main = hash.digest(concat(...fields.flatMap((field) => [reversed(toBytes(field.length, 8)), field])));

  const derive = (secret: Uint8Array, info: string, length: number): Uint8Array =>
    hkdf(hash, secret, EMPTY, utf8(info), length);
  const [authentication, shared] = variant === 'matter' ? halves(main) : [main, derive(main, 'SharedKey', main.length)];
  const [keyP, keyV] = halves(derive(authentication, 'ConfirmationKeys', variant === 'hmac' ? 2 * main.length : 32));
  const mac = (key: Uint8Array, data: Uint8Array): Uint8Array =>
    variant === 'cmac' ? cmac({ cipher: 'aes', key }, data) : hmac(hash, key, data);
  return { shareP, shareV, confirmP: mac(keyP, shareV), confirmV: mac(keyV, shareP), shared };
}

/** A J-PAKE key share on P-256 for the first round, then the two parts of its proof (RFC 8235, section 3). */
export function jpakeShare(name: string, user: Uint8Array): Uint8Array[] {
  const { BASE, Fn } = p256.Point;
  const [secret, nonce] = [name, `${name} nonce`].map((each) => toNumber(sample(each, 31)));
  const [share, commitment] = [secret, nonce].map((scalar) => encode(BASE.multiplyUnsafe(scalar)));
  const fields = [encode(BASE), commitment, share, user];
  const challenge = toNumber(
    HASHES.ALG_SHA_256.digest(concat(...fields.flatMap((field) => [toBytes(field.length, 4), field]))),
  );
  return [share, commitment, toBytes(Fn.create(nonce - secret * challenge), 32)];
}
