/** The end of a script for Duktape, in ES5. It follows a bundle or sjcl, and times one P-256 verification. */
/* global psa, sjcl, print */

var VERIFIERS = {
  psa: function (point, message, signature) {
    var alg = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
    var type = psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY(psa.PSA_ECC_FAMILY_SECP_R1);
    psa.psa_crypto_init();
    var key = psa.psa_import_key({ type: type, alg: alg, usage: psa.PSA_KEY_USAGE_VERIFY_MESSAGE }, point);
    psa.psa_verify_message(key, alg, message, signature);
    return true;
  },
  sjcl: function (point, message, signature) {
    var toBits = sjcl.codec.bytes.toBits;
    var key = new sjcl.ecc.ecdsa.publicKey(sjcl.ecc.curves.c256, toBits(point.subarray(1)));
    return key.verify(sjcl.hash.sha256.hash(toBits(message)), toBits(signature), false);
  },
};

globalThis.timeVerifying = function (side, inputs) {
  var start = Date.now();
  var answer = VERIFIERS[side](new Uint8Array(inputs[0]), new Uint8Array(inputs[1]), new Uint8Array(inputs[2]));
  print(JSON.stringify({ time: Date.now() - start, answer: answer }));
};
