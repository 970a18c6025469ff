/**
 * Part of the matrix's self-test. Gives a thin client's exports, changed so that `psa_crypto_init` takes what an
 * ordinary bundle's does, and hands it to a service in the same thread.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
function withService(client, library, createService) {
  var platform;
  var service = createService(library, {
    random: function (length) {
      return platform.random ? platform.random(length) : crypto.getRandomValues(new Uint8Array(length));
    },
    storage: {
      get: function (uid) {
        return platform.storage.get(uid);
      },
      set: function (uid, data) {
        platform.storage.set(uid, data);
      },
      remove: function (uid) {
        platform.storage.remove(uid);
      }
    },
    limits: { keys: Infinity, storedKeys: Infinity }
  });
  var connection = service.connect(library.MBEDTLS_PSA_CRYPTO_KEY_ID_ENCODES_OWNER ? { owner: 1 } : {});
  var joined = Object.assign({}, client);
  if (client.psa_crypto_init) {
    joined.psa_crypto_init = function (given) {
      platform = given;
      client.psa_crypto_init(connection);
    };
  }
  return joined;
}
