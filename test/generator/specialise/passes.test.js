/** Each case must behave as before, and must lose, or keep, certain code. */
import { describe, expect, test } from 'vitest';
import { behaviour, specialised } from './support.js';

const CHECKS = `function fail(status) { throw status; }
  function ensure(condition, status = -135) { if (!condition) fail(status); }`;

/** Each case is a module that defines `main`, then what the result must not match, then what it must. */
function cases(title, table) {
  describe(title, () => {
    test.each(Object.entries(table))('%s', (_, [source, gone, kept]) => {
      const code = `${CHECKS}\n${source}\nexport { main };`;
      const result = specialised(code);
      expect(behaviour(result)).toEqual(behaviour(code));
      if (gone) expect(result).not.toMatch(gone);
      if (kept) expect(result).toMatch(kept);
    });
  });
}

cases('folding', {
  'constants and Math': ['const A = 8, B = Math.max(A, 3) * 4; const main = () => B + 1;', /Math/, /33/],
  'a small function, call by call': [
    `const size = (n) => (n === 1 ? 20 : n === 2 ? 32 : fail(1));
     const main = (a) => [size(2) + 1, size(a), size(-a)];`,
    null,
    /33/,
  ],
  'a test with an effect': ['function main(a) { if (log(a) && false) log("dead"); }', /dead/, /log\(a/],
  'code after a call that never returns': ['function main() { fail(1); log("dead"); }', /dead/],
  'a check that another has made': [
    'const only = (x) => ensure(x === 7); function main(a) { only(a); if (a & 8) log("dead"); return a; }',
    /dead/,
    /=== 7/,
  ],
  'either of two values': ['function main(a) { if (a !== 1 && a !== 2) return; if (a > 2) log("dead"); }', /dead/],
  'a variable that is assigned is not narrowed': [
    'function main(a, b) { if (a !== 1) return; a = b; if (a === 2) log("live"); }',
    null,
    /live/,
  ],
  'what equals 0 may be -0': ['const main = (a, b) => (b === 0 ? 1 / b : 0);'],
  'a var before its declaration': ['function main() { log(x); var x = 1; return x; }'],
  'a var in dead code': ['function main(a) { if (false) { var x = 1; } x = a; return x; }'],
  'a BigInt operation that throws': ['const main = () => 1n / 0n;'],
  'a power that engines may round differently': ['const main = () => 3 ** 0.5;', null, /\*\*/],
  'an optional chain': ['const o = { $a: { $b: 1 } }; const main = (a) => (a ? o : undefined)?.$a.$b;'],
  'a chain in parentheses': ['const main = (a) => (a?.x).y;'],
});

cases('internal properties', {
  'a table with one entry': [
    `const hash = { $size: 32, $run: (x) => log(x), $undo: () => log('inverse') };
     const hashOf = (alg) => (alg === 1 ? hash : fail(2));
     function main(a, b) { const h = hashOf(a); h.$run(b); return h.$size; }`,
    /\$|inverse|hash/,
  ],
  'a lazy singleton from a factory': [
    `let cache; const make = (n) => ({ $n: n, $twice() { return log(n * 2); } });
     const main = () => (cache ??= make(4)).$twice();`,
    /\$/,
    /log\(8\)/,
  ],
  'definitions that agree, by shorthand and spread': [
    `const $n = 5, x = { $n, $m: 1 }, y = { ...x, $m: 2 };
     function main(a) { const { $n: n, $m: m } = a ? x : y; return n + m; }`,
    /\$n/,
    /\$m/,
  ],
  'an unread property keeps its effects in order': [
    'const all = []; function main(a) { all.push({ $a: log(1), $b: log(a), $c: log(3) }); return all[0].$b; }',
    /\$a/,
  ],
  'an unread assignment': ['const o = { $a: 0 }; function main(a) { o.$a = log(a); }', /\$a/],
  'an assigned property': ['const o = { $a: 0 }; function main(a) { log(o.$a); o.$a = a; }', null, /\$a/],
  'Object.assign': ['const o = { $a: 0 }; function main(a) { Object.assign(o, { $a: a }); return o.$a; }'],
  'the check on an object from a user': [
    'const make = () => ({ $kind: 1 }); function main(a) { log(make()); ensure(a && a.$kind === 1); }',
    null,
    /\$kind === 1/,
  ],
  'a property that nothing defines': ['const all = [{}]; function main() { log(all[0].$none); return 1; }'],
  'a property that a string names': ['const o = { $a: 1 }; const main = () => "$a" in o;'],
  'a choice between tables': [
    'const x = { $f: (v) => log(v) }, y = { $f: (v) => log(-v) }; const main = (a, b) => (a ? x : y).$f(b);',
    /\$f/,
  ],
});

cases('public properties', {
  'an unread member of an object that stays inside': [
    `const make = () => Object.freeze({ used: () => log(1), spare: () => log("dead") });
     const main = () => make().used();`,
    /dead/,
  ],
  'an object that gets out': ['const main = () => Object.keys({ a: 1, b: 2 }).join();'],
  'a method that uses this': ['const o = { n: 3, get() { return this.n; } }; const main = () => o.get();'],
  'a detached method': [
    'const o = { get() { return typeof this; } }; const pick = (x) => x.get; const main = () => pick(o)();',
  ],
  'a getter': ['const o = { get x() { return log(1); } }; function main() { o.x; }'],
  'valueOf': ['const o = { valueOf: () => 5 }; const main = () => o + 1;'],
  'delete': ['const o = { x: 1 }; function main() { log(o.x); delete o.x; return o.x; }'],
});

cases('unused code', {
  'a variable that is only written': ['let last; function main(a) { last = log(a); }', /last/],
  'functions that only call each other': ['const f = () => g(), g = () => f(); const main = () => 1;', /\b[fg]\b/],
  'an empty function': ['function nothing() {} function main(a) { nothing(log(a)); }', /nothing/],
  'a pure call at the top level': ['const spare = /* @__PURE__ */ Array.from("dead"); const main = () => 1;', /dead/],
  'a wipe of what is never read again': [
    'const wipe = (x) => { x.fill(0); }; function main() { const secret = new Uint8Array(4); wipe(secret); }',
    null,
    /fill\(0\)/,
  ],
  'a wipe in a loop': [
    'function main() { const secret = new Uint8Array(4); for (let i = 0; i < 4; i++) secret[i] = 0; }',
    null,
    /secret\[i\] = 0/,
  ],
  'a check whose result is not used': ['function main(a) { const ok = ensure(a); }', /ok/, /throw/],
});

const LONG = 'for (let i = 0; i < 2; i++) log(y);';

cases('signatures', {
  'a constant argument': [
    `function f(flag, y) { if (flag) log("dead"); ${LONG} } const main = (a, b) => [f(0, a), f(0, b)];`,
    /flag|dead/,
  ],
  'an unused parameter keeps its effects in order': [
    `function f(spare, y, extra) { ${LONG} } function main(a) { f(log(1), log(a), log(3)); f(log(4), 5, log(6)); }`,
    /spare|extra/,
  ],
  'an unused result': [`function f(y) { ${LONG} return y + 99; } function main(a, b) { f(a); f(b); }`, /99/],
  'arguments': ['function f(x) { return arguments[1]; } const main = (a, b) => f(a, b);'],
  'spread and rest': [
    'const f = (x, ...rest) => rest[0]; const g = (x, y) => y; const main = (a, b) => f(a, g(...[a, b]));',
  ],
});

cases('inlining', {
  'a wrapper': ['const wrap = (x, y) => log(x, y); const main = (a, b) => wrap(a, b) + wrap(b, a);', /wrap/],
  'a function with one call and early returns': [
    `function once(y) { if (y) return; ${LONG} } function main(a) { once(a); log(2); }`,
    /once/,
  ],
  'a callback': [
    'function guard(use) { try { return use(1); } finally { log(0); } } const main = (a) => guard((x) => log(x + a));',
    /guard|use/,
  ],
  'arguments that are used in another order': [
    'const swap = (x, y) => y + x; const main = () => swap(log("a"), log("b"));',
  ],
  'an operand that the call changes': [
    `let n = 0; function bump(y) { n++; ${LONG} return 1; } const main = (a) => n + bump(a);`,
  ],
  'a name that the caller also has': [
    'const x = log(1); const f = () => x; function main(x) { return [f(), x].join(); }',
  ],
  'a closure for each iteration': [
    `const keep = (all, n) => { all.push(() => n); };
     function main() { const all = []; for (var i = 0; i < 2; i++) keep(all, i); return all.map((f) => f()).join(); }`,
  ],
  'a large function that a loop calls': [
    `function big(y) { ${LONG.repeat(50)} } function main(a) { for (let i = 0; i < 2; i++) big(a); }`,
    null,
    /big\(/,
  ],
  'a large function that no loop calls': [
    `function big(y) { ${LONG.repeat(50)} } function main(a) { big(a); }`,
    /big/,
  ],
  'recursion': ['const f = (n) => (n > 0 ? n + f(n - 1) : 0); const main = () => f(3);'],
  'a loop over one element': [
    'function each(parts) { for (const part of parts) log(part); } function main(a) { each([a]); }',
    /for/,
  ],
  'an object that is only taken apart': [
    'function main(a) { const { p, q } = { q: log(a), p: log(2) }; return p + q; }',
    /p:/,
  ],
});

cases('shaping', {
  'functions become arrows': [`function main(y) { ${LONG} }`, /function/],
  'a constructor stays a function': ['function make() { return { n: 1 }; } const main = () => new make().n;'],
  'hoisting': ['const early = late(); function late() { return log(1); } const main = () => early;'],
  'a function declared twice': [
    'function main(f) { function f() { return 1; } function f() { return 2; } return f(); }',
  ],
  'a repeated literal': [`const main = (a) => [${'log(a + 33554441),'.repeat(4)}].join();`, /33554441[^]*33554441/],
  'a power of two': ['const main = (a) => a - 1073741824;', /1073741824/, /1 << 30/],
  'equality stays strict for unknown types': ['const main = (a) => a === 1;', null, /===/],
  'classes, generators and labels': [
    `class A { static k = log(1); #p = 2; get p() { return this.#p; } } class B extends A { m() { return super.p; } }
     function* g(n) { yield n; }
     function main(a) { out: for (const x of g(a)) for (;;) { log(x); continue out; } return new B().m(); }`,
  ],
  'a direct eval': ['const hidden = 4; const main = () => eval("hidden");'],
  'a function declared in a switch': [
    'function main(a) { switch (a) { case 1: return f(); default: function f() { return 1; } } }',
  ],
});
