/** ML-KEM, through `psa_encapsulate` and `psa_decapsulate`. */
import { sha3_256, shake256 } from '@noble/hashes/sha3.js';
import { ml_kem1024, ml_kem512, ml_kem768 } from '@noble/post-quantum/ml-kem.js';
import { beforeAll, expect, test } from 'vitest';
import { bytes, concat, hex, statusOf } from '../../../helpers/index.js';
import {
  derive, draws, flipped, importStatus, INSUFFICIENT_ENTROPY, INVALID_ARGUMENT, NOT_PERMITTED, NOT_SUPPORTED, random,
  startAll, withKey,
} from './support.js';

const [PAIR, PUBLIC, alg] = [0x7004, 0x4004, 0x0c000200];
const SECRET = { type: 0x1200, usage: 1 };

/** From NIST's ACVP server, ML-KEM-keyGen-FIPS203, case 1: d and z, and H(ek) as the expanded key holds it. */
const NIST_SEEDS = bytes(
  '2cb843a02ef02ee109305f39119fabf49ab90a57ffecb3a0e75e179450f52761' +
    '84cc9121ae56fbf39e67adbd83ad2d3e3bb80843645206bdd9f2f629e3cc49b7',
);
const NIST_KEY_HASH = '620130d6c2b8c904a3bb9307be5103f8d814505fb6a60af7937ea6caa117315e';

/** From ML-KEM-encapDecap-FIPS203, case 1: ek, m, K, and the end of c. */
const NIST_ENCAPSULATION = {
  key: `
    2d74c48d2a6f21d9b5e9aa8d97895aba3b9f011c46bb07005f048f2314a797294eb5a725cdc8cc555318ead4116c19857130
    53710776e415400108d0a602c0ed866cedcbb0bf805e2be828916bb8397b59c8c1478541ae1e56722ff186c7b1bc8fdc9c5b
    5c1f3c815472f85201dbc344c531b27b492bf083165376cf5684c21b158f009be2b59fad509eee7950d815ac2d349e0a5800
    d3799813a7977e2a60fa4c4aae93b7f69288cba0558ec961f8260305b5b7b64679b90a520f0b2cc7f86766071ea0e6caf210
    1bc3c65088116ae237761230abae4c20da6aab173298fe0c09038173eb895fd22b044cd4b18845b329f559a3700d7b42891c
    f76917945e289128c6054b5bb3c8a8c822f929c618633ce72253fc9c09971b4169a1b17905bc5ea318081147dd4a12ec285a
    42f26e64810dd887c9be9b3213f40fe9453adbb3135a464f3b4aba66fb4ad8e3b2a7479c56c0847872aaf9115921159b1803
    02d3d325d239098833460da2a10e9080c162069d17acf727ca8b83059aa344d7988a7176714b99372fa8b662f30741a91c40
    d48f45aa69f2356f10053909233595933cdf135d1829605f70890c3b087c8bc9a71a1a7ab606bae4503be1878c00b1d22049
    dce4c33b3185cdb433551a6a458b178348440b146e72f3be188886796a64cbe0c213db29033c040f19a9ea359549c18a105a
    881b5368532b9d686013e0aa953ef2b08283b6ca279a27bca8eb18b405106bb836b45296666a2357f8b577c173b82109711d
    74910407427fda8800b442f4f15ee025cd6d1b5c3fe24a1ca855a72b56e998a26bbc512e33a296d8907bc31b44aac0f91baa
    ce91a583982936ba8b0ab07348b46b3850c5279775d655c16d38806cfb012856c7136155ee259eda2c730238a1979934f611
    341a46610e18a18f31bcd7c22ac9f14b291716f67146168753b238c411294083992d62f1c9093a6dc085c5a253cf28e42df0
    eabb20e43691b001ac634e1d612e1bba973d3c8ac7cbbf7b631b75b39659258745bb9d06ebce1b4a0127793bf46c39227c2d
    d199b4cbe7ab11179fcd40a0d974771557103567b053860b321884771c37fe453e56142f718afb5136114ad0accd39dbf876`,
  coins: '09287e0e768ea733bb51abd507564df1ef0ec295b4899173f16cc66229d5e0b0',
  secret: '738c8c3cc91f7606bb04c318daa0d29406c492334c9b3caa372c68c4375fe19d',
  ciphertextEnd: 'a48456cf6d21215a5ff74ced1c3e09760c9',
};

let psa;
beforeAll(async () => void (psa = await startAll('balanced')));

function take(key) {
  const secret = psa.psa_export_key(key);
  psa.psa_destroy_key(key);
  return secret;
}

test("NIST's key pair and encapsulation", () => {
  const publicKey = withKey(psa, { type: PAIR, bits: 512 }, NIST_SEEDS, psa.psa_export_public_key);
  expect(hex(sha3_256(publicKey))).toBe(NIST_KEY_HASH);
  const { key, coins, secret, ciphertextEnd } = NIST_ENCAPSULATION;
  draws.push(bytes(coins));
  const made = withKey(psa, { type: PUBLIC, alg }, bytes(key), (id) => psa.psa_encapsulate(id, alg, SECRET));
  expect(hex(take(made.output_key))).toBe(secret);
  expect(hex(made.ciphertext).slice(-ciphertextEnd.length)).toBe(ciphertextEnd);
});

test.each([[512, ml_kem512], [768, ml_kem768], [1024, ml_kem1024]])('ML-KEM-%i', (bits, noble) => {
  const { exported: seeds, drawn } = derive(psa, { type: PAIR, bits }, 64);
  expect(seeds).toEqual(drawn);
  const { publicKey, secretKey } = noble.keygen(seeds);
  withKey(psa, { type: PAIR, bits, alg }, seeds, (key) => {
    const { output_key, ciphertext } = psa.psa_encapsulate(key, alg, SECRET);
    const secret = take(output_key);
    expect(noble.decapsulate(ciphertext, secretKey)).toEqual(secret);
    expect(take(psa.psa_decapsulate(key, alg, ciphertext, SECRET))).toEqual(secret);
    // Implicit rejection gives J(z ‖ c).
    const forged = flipped(ciphertext);
    const rejected = shake256(concat(seeds.subarray(32), forged), { dkLen: 32 });
    expect(take(psa.psa_decapsulate(key, alg, forged, SECRET))).toEqual(rejected);
    expect(statusOf(() => psa.psa_decapsulate(key, alg, ciphertext.subarray(1), SECRET))).toBe(INVALID_ARGUMENT);
    expect(psa.PSA_ENCAPSULATE_CIPHERTEXT_SIZE(PAIR, bits, alg)).toBe(ciphertext.length);
    expect(psa.PSA_ENCAPSULATE_CIPHERTEXT_MAX_SIZE).toBeGreaterThanOrEqual(ciphertext.length);
  });
  expect(withKey(psa, { type: PUBLIC }, publicKey, psa.psa_get_key_attributes).bits).toBe(bits);
  expect(psa.PSA_EXPORT_PUBLIC_KEY_OUTPUT_SIZE(PAIR, bits)).toBe(publicKey.length);
  expect(psa.PSA_EXPORT_KEY_OUTPUT_SIZE(PAIR, bits)).toBe(seeds.length);
});

test('a public key has reduced coefficients, and a key pair is its seeds', () => {
  const statusWith = (at, triple) => {
    const key = new Uint8Array(800).fill(0xff, 768);
    key.set(triple, at);
    return importStatus(psa, { type: PUBLIC }, key);
  };
  for (const at of [0, 765]) {
    const statuses = [[0, 0x0d, 0xd0], [1, 0x0d, 0], [0, 0x10, 0xd0]].map((triple) => statusWith(at, triple));
    expect(statuses).toEqual([0, INVALID_ARGUMENT, INVALID_ARGUMENT]);
  }
  expect(importStatus(psa, { type: PUBLIC }, new Uint8Array(801))).toBe(INVALID_ARGUMENT);
  expect(importStatus(psa, { type: PAIR, bits: 512 }, new Uint8Array(1632))).toBe(INVALID_ARGUMENT);
  expect(importStatus(psa, { type: PAIR, bits: 256 }, NIST_SEEDS)).toBe(NOT_SUPPORTED);
  expect(withKey(psa, { type: PAIR }, NIST_SEEDS, psa.psa_get_key_attributes).bits).toBe(768);
});

test('misuse', () => {
  const ciphertext = random.bytes(768);
  const encapsulating = (key, attributes = SECRET, by = alg) =>
    statusOf(() => psa.psa_encapsulate(key, by, attributes));
  withKey(psa, { type: PUBLIC, alg, alg2: 0x0c000100 }, new Uint8Array(800), (key) => {
    for (const attributes of [{}, null, { ...SECRET, bits: 128 }, { type: 0x7002, bits: 128 }]) {
      expect(encapsulating(key, attributes)).toBe(INVALID_ARGUMENT);
    }
    expect(encapsulating(key, SECRET, 0x06004400)).toBe(INVALID_ARGUMENT);
    expect(encapsulating(key, SECRET, 0x0c000100)).toBe(NOT_SUPPORTED);
    draws.push(new Error('no entropy'));
    expect(encapsulating(key)).toBe(INSUFFICIENT_ENTROPY);
    expect(statusOf(() => psa.psa_decapsulate(key, alg, ciphertext, SECRET))).toBe(INVALID_ARGUMENT);
    const checking = (usage) => statusOf(() => psa.psa_check_key_usage(key, alg, usage));
    expect([psa.PSA_KEY_USAGE_ENCRYPT, psa.PSA_KEY_USAGE_DECRYPT].map(checking)).toEqual([0, INVALID_ARGUMENT]);
  });
  expect(withKey(psa, { type: PAIR, alg, usage: 0x200 }, NIST_SEEDS, encapsulating)).toBe(NOT_PERMITTED);
  expect(withKey(psa, { type: 0x1001, alg }, NIST_SEEDS, encapsulating)).toBe(INVALID_ARGUMENT);
});
