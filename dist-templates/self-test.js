/*
 * The self-test's interpreter. It is ES5 and uses only what Duktape has, so it runs wherever a bundle does.
 *
 * A case is a list of expressions. In one, a string is bytes in hex, an object is a record of expressions, and an array
 * is a call: of one of the forms below, or else of the bundle's export by that name.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
function runSelfTest(psa, cases, print) {
  'use strict';
  var MARK = '@self-test ';
  var GUARD = 0xa5;
  var MARGIN = 8;
  var NOT_SUPPORTED = -134;
  var OPERATION_INCOMPLETE = -248;
  var MAX_RESUMES = 100000;
  var names, keys, entropy, records, arena;

  function Failure(message) {
    this.message = message;
  }

  function report(event) {
    print(MARK + JSON.stringify(event));
  }

  function isBytes(value) {
    return Object.prototype.toString.call(value) === '[object Uint8Array]';
  }

  /** Inputs are views at an odd offset, as the API allows. */
  function fromHex(hex) {
    var bytes = new Uint8Array(hex.length / 2 + 1).subarray(1);
    for (var i = 0; i < bytes.length; i++) bytes[i] = parseInt(hex.substring(2 * i, 2 * i + 2), 16);
    return bytes;
  }

  function show(value) {
    if (!isBytes(value)) return String(value);
    var digits = [];
    for (var i = 0; i < value.length; i++) digits.push((value[i] + 0x100).toString(16).substring(1));
    return 'bytes ' + digits.join('');
  }

  function brief(value) {
    var text = show(value);
    return text.length > 80 ? text.substring(0, 70) + '... (' + value.length + ' in all)' : text;
  }

  /** The first of the bundle's names in an expression, for messages. */
  function subjectOf(expression) {
    var match = /"((?:psa|PSA|mbedtls)_\w+)"/.exec(JSON.stringify(expression));
    return match ? match[1] : 'a step';
  }

  /** A xorshift generator stands in where the engine has no entropy. It is not secure, and serves tests alone. */
  var state = 0x2545f491;
  function testRandom(length) {
    var bytes = new Uint8Array(length);
    for (var i = 0; i < length; i++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      bytes[i] = state >>> 24;
    }
    if (entropy && entropy.length === length) {
      bytes.set(entropy);
      entropy = undefined;
    }
    return bytes;
  }

  var storage = {
    get: function (uid) {
      return records[uid] && new Uint8Array(records[uid]);
    },
    set: function (uid, data) {
      records[uid] = new Uint8Array(data);
    },
    remove: function (uid) {
      delete records[uid];
    }
  };

  function start(testCase) {
    var hasEntropy = typeof crypto === 'object' && crypto && typeof crypto.getRandomValues === 'function';
    var platform = { storage: storage };
    if (!hasEntropy || testCase.fixesEntropy) platform.random = testRandom;
    if (psa.psa_crypto_init && !testCase.staysUninitialized) psa.psa_crypto_init(platform);
  }

  /** Forms whose operands are evaluated first. */
  var functions = {
    /** Notes a new key, to be destroyed when the case ends. */
    key: function (key) {
      keys.push(key);
      return key;
    },
    length: function (bytes) {
      return bytes.length;
    },
    part: function (bytes, from, to) {
      return bytes.subarray(from, to);
    },
    join: function () {
      var parts = Array.prototype.slice.call(arguments);
      var joined = new Uint8Array(parts.reduce(function (sum, part) { return sum + part.length; }, 0));
      parts.reduce(function (offset, part) {
        joined.set(part, offset);
        return offset + part.length;
      }, 0);
      return joined;
    },
    /** A copy with one bit of the middle byte changed. */
    flip: function (bytes) {
      var changed = new Uint8Array(bytes);
      changed[changed.length >> 1] ^= 4;
      return changed;
    },
    /** An operation's memory, dirty, between margins that must stay as they are. */
    memory: function (size, change) {
      arena = new Uint8Array(size + change + 2 * MARGIN);
      for (var i = 0; i < arena.length; i++) arena[i] = GUARD;
      return arena.subarray(MARGIN, arena.length - MARGIN);
    },
    /** Of the memory that was given out last. */
    wiped: function () {
      for (var i = 0; i < arena.length; i++) {
        var inside = i >= MARGIN && i < arena.length - MARGIN;
        if (inside && arena[i] !== 0) throw new Failure('the operation did not wipe its memory');
        if (!inside && arena[i] !== GUARD) throw new Failure('the operation wrote outside its memory');
      }
    },
    /** The next draw of this length gives these bytes. */
    entropy: function (bytes) {
      entropy = bytes;
    }
  };

  /** Forms that evaluate their own operands. */
  var forms = {
    set: function (name, expression) {
      return (names[name] = evaluate(expression));
    },
    get: function (name) {
      return names[name];
    },
    field: function (expression, name) {
      return evaluate(expression)[name];
    },
    /** Of a macro that takes a hash or a family, its value without one. */
    constant: function (name) {
      if (psa[name] === undefined) throw new Failure(name + ' is not exported');
      return typeof psa[name] === 'function' ? callExport(name, [0]) : psa[name];
    },
    same: function (expression, expected) {
      var got = evaluate(expression);
      var wanted = evaluate(expected);
      if (show(got) === show(wanted)) return;
      throw new Failure(subjectOf(expression) + ' gave ' + brief(got) + ', not ' + brief(wanted));
    },
    differ: function (expression, other) {
      if (show(evaluate(expression)) !== show(evaluate(other))) return;
      throw new Failure(subjectOf(expression) + ' repeated itself');
    },
    atMost: function (expression, limit) {
      var got = evaluate(expression);
      var most = evaluate(limit);
      if (!(got <= most)) throw new Failure(subjectOf(limit) + ' is ' + most + ', too small for ' + got);
    },
    throws: function (statuses, expression) {
      try {
        evaluate(expression);
      } catch (error) {
        if (!(error instanceof Failure) || error.status === undefined) throw error;
        if (statuses.indexOf(error.status) >= 0) return;
        error.message += ', not ' + statuses.join(' or ');
        throw error;
      }
      throw new Failure(subjectOf(expression) + ' succeeded, but must fail with ' + statuses.join(' or '));
    },
    /** Repeats an interruptible call until it is complete. */
    complete: function (expression) {
      for (var i = 0; i < MAX_RESUMES; i++) {
        try {
          return evaluate(expression);
        } catch (error) {
          if (error.status !== OPERATION_INCOMPLETE) throw error;
        }
      }
      throw new Failure(subjectOf(expression) + ' never completed');
    },
    restart: function () {
      psa.mbedtls_psa_crypto_free();
      start({});
    }
  };

  function callExport(name, args) {
    if (typeof psa[name] !== 'function') throw new Failure(name + ' is not exported');
    try {
      return psa[name].apply(undefined, args);
    } catch (error) {
      var isStatus = error instanceof Error && typeof error.status === 'number';
      var failure = new Failure(name + (isStatus ? ' failed with ' + error.status : ' threw ' + error));
      if (isStatus) failure.status = error.status;
      throw failure;
    }
  }

  function evaluate(expression) {
    if (typeof expression === 'string') return fromHex(expression);
    if (typeof expression !== 'object') return expression;
    if (!Array.isArray(expression)) {
      return Object.keys(expression).reduce(function (record, name) {
        record[name] = evaluate(expression[name]);
        return record;
      }, {});
    }
    var name = expression[0];
    var operands = expression.slice(1);
    if (forms[name]) return forms[name].apply(undefined, operands);
    var args = operands.map(evaluate);
    return functions[name] ? functions[name].apply(undefined, args) : callExport(name, args);
  }

  function cleanUp() {
    keys.forEach(function (key) {
      try {
        if (psa.psa_destroy_key) psa.psa_destroy_key(key);
      } catch (error) {
        // The case may have destroyed it.
        if (error.status === undefined) throw error;
      }
    });
    if (psa.mbedtls_psa_crypto_free) psa.mbedtls_psa_crypto_free();
  }

  var kinds = {};
  Object.keys(psa).forEach(function (name) {
    kinds[name] = typeof psa[name];
  });
  report({ exports: kinds });

  cases.forEach(function (testCase) {
    names = {};
    keys = [];
    records = {};
    entropy = undefined;
    report({ started: testCase.name });
    try {
      start(testCase);
      try {
        testCase.steps.forEach(evaluate);
      } finally {
        cleanUp();
      }
    } catch (error) {
      if (testCase.location && error.status === NOT_SUPPORTED) report({ declined: testCase.name });
      else report({ failed: testCase.name + ': ' + (error instanceof Failure ? error.message : error) });
    }
  });
  report({ finished: cases.length });
}
