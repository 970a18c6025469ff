/** Random programs that use what the specialiser rewrites. They keep to the rules for `$` properties, and they end. */
import { seededRandom } from '../../helpers/random.js';

const LITERALS = [
  '0',
  '1',
  '2',
  '7',
  '-1',
  '3.5',
  '33554441',
  '1073741824',
  'true',
  'false',
  'undefined',
  'null',
  '"1"',
  '""',
];
const OPERATORS = [
  '+',
  '-',
  '*',
  '&',
  '|',
  '>>>',
  '<',
  '>=',
  '===',
  '===',
  '!==',
  '!==',
  '==',
  '&&',
  '&&',
  '||',
  '||',
  '??',
];

const PRELUDE = `
function fail(status) { throw status; }
function ensure(condition, status = -135) { if (!condition) fail(status); }
function checked(value) { ensure(typeof value === 'number' && value >>> 0 === value); return value; }
function guarded(value, use) { try { return use(value); } finally { log('wiped'); } }
const ON = true, OFF = false, SIZE = Math.max(2, 7);
let counter = 0, cache, unread;
`;

export function randomProgram(seed) {
  const { int, pick } = seededRandom(seed);
  const functions = [];
  const tables = [];
  let serial = 0;
  const fresh = (prefix) => `${prefix}${serial++}`;
  const times = (limit, make) => Array.from({ length: int(limit + 1) }, make);
  const within = (scope, more) => ({ ...scope, values: [...scope.values, ...more] });

  const comparison = ({ values }) => `${pick([...values, '1'])} ${pick(['!==', '===', '=='])} ${pick(LITERALS)}`;

  function table(scope, depth) {
    const inner = (name) => expression(within(scope, [name]), depth - 1);
    const value = () => expression(scope, depth - 1);
    const made = () => {
      const run = pick([() => `$run: (p) => (${inner('p')})`, () => `$run(p) { return ${inner('p')}; }`])();
      return `{ $a: ${value()}, $b: ${value()}, plain: ${value()}, ${run}, $c: ${pick(LITERALS)} }`;
    };
    const known = [...tables, ...scope.tables];
    if (known.length === 0 || (depth > 0 && int(5) === 0)) return `(${made()})`;
    const other = () => table(scope, depth - 1);
    if (depth <= 0 || int(2)) return pick(known);
    return pick([
      () => `(${value()} ? ${other()} : ${other()})`,
      () => `(${value()} ? ${other()} : fail(${int(9)}))`,
      () => `({ ...${other()}, $a: ${value()} })`,
      () => `[${other()}][0]`,
      () => `(cache ??= ${pick(tables.length > 0 ? tables : known)})`,
      () => `Object.assign({}, ${other()})`,
    ])();
  }

  function expression(scope, depth) {
    if (depth <= 0) return pick(int(3) ? [...scope.values, ...scope.values, 'ON', 'OFF', 'SIZE', 'counter'] : LITERALS);
    const any = () => expression(scope, depth - 1 - int(2));
    const call = () => (functions.length > 0 ? `${pick(functions)}(${times(3, any)})` : any());
    const binary = () => `(${any()} ${pick(OPERATORS)} ${any()})`;
    const object = () => table(scope, depth - 1);
    return pick([
      binary,
      binary,
      binary,
      call,
      call,
      call,
      () => `log(${any()})`,
      () => `log(${serial++})`,
      () => `(${pick(['!', '!', '-', 'typeof', 'void'])} ${any()})`,
      () => `(${any()} ? ${any()} : ${any()})`,
      () => `(${any()}, ${any()})`,
      () => `(${pick(scope.mutable)} ${pick(['=', '=', '+=', '||=', '&&='])} ${any()})`,
      () => `${pick(scope.mutable)}++`,
      () => `(unread = ${any()})`,
      () => `checked(${any()})`,
      () => `${object()}.${pick(['$a', '$b', '$c', 'plain'])}`,
      () => `(${object()}.${pick(['$b', 'plain'])} = ${any()})`,
      () => `(${any()} ? ${object()} : undefined)?.$a`,
      () => `(${object()} === ${object()})`,
      // A method calls no other method, so that there is no recursion.
      () => (scope.mayRun ? `${table({ ...scope, mayRun: false }, depth - 1)}.$run(${any()})` : any()),
      () => `guarded(${any()}, (q) => (${expression(within(scope, ['q']), depth - 1)}))`,
      () => `[${any()}].map((q) => (${expression(within(scope, ['q']), depth - 1)}))[0]`,
    ])();
  }

  function statement(scope, depth) {
    const any = () => expression(scope, 1 + int(3));
    const inner = (more = []) => `{ ${statements(within(scope, more), depth - 1)} }`;
    const declare = (text, ...lists) => {
      const name = fresh('v');
      for (const list of lists) scope[list] = [...scope[list], name];
      return text(name);
    };
    const value = any();
    const simple = [
      () => declare((name) => `const ${name} = ${value};`, 'values'),
      () => declare((name) => `const ${name} = ${value};`, 'values'),
      () => declare((name) => `${pick(['let', 'var'])} ${name} = ${value};`, 'values', 'mutable'),
      (object = table(scope, 2)) => declare((name) => `const ${name} = ${object};`, 'tables'),
      (object = table(scope, 1)) => declare((name) => `const { $a: ${name}, $b: ${name}b } = ${object};`, 'values'),
      (other = any()) => declare((name) => `const { k: ${name} } = { j: ${value}, k: ${other} };`, 'values'),
      () => `${value};`,
      () => `log(${value});`,
      () => `ensure(${value}${pick(['', ', 5'])});`,
      () => `if (${value}) return ${any()};`,
      () => `if (${comparison(scope)}) ${pick(['fail(3)', 'return'])};`,
    ];
    const nested = [
      () => `if (${value}) ${inner()} else ${inner()}`,
      () => `for (let i = 0; i < 2; i++) { if (${value}) ${pick(['break', 'continue'])}; ${inner(['i'])} }`,
      () => `for (const item of [${value}${pick(['', ', 1'])}]) ${inner(['item'])}`,
      () => `do ${inner()} while (OFF);`,
      () => `try ${inner()} catch (error) ${inner(['error'])}`,
      () => `try ${inner()} finally ${inner()}`,
      () => `switch (${value}) { case 1: ${inner()} case 2: ${inner()} break; default: ${inner()} }`,
      (label = fresh('label')) => `${label}: { if (${value}) break ${label}; ${inner()} }`,
    ];
    return pick(depth > 0 && int(3) === 0 ? nested : simple)();
  }

  function statements(outer, depth) {
    const scope = { ...outer };
    const body = times(2 + depth, () => statement(scope, depth));
    if (int(depth === 2 ? 4 : 2) > 0) body.push(pick(['return ', 'return ', '']) + expression(scope, int(4)) + ';');
    return body.join('\n');
  }

  function declaration(name, mayRun) {
    const values = ['x', 'y', 'z'].slice(0, int(4));
    const mutable = ['counter', ...(int(5) ? [] : values)];
    const parameters = values.map((each) => (int(6) ? each : `${each} = ${pick([...LITERALS, 'log(0)'])}`));
    const scope = { values, mutable, tables: [], mayRun };
    if (int(3) === 0) return `const ${name} = (${parameters}) => (${expression(scope, 1 + int(2))});`;
    return `function ${name}(${parameters}) {\n${statements(scope, 2)}\n}`;
  }

  const parts = [PRELUDE];
  const addFunctions = (count, mayRun) => {
    for (let i = 0; i < count; i++) {
      const name = fresh('f');
      parts.push(declaration(name, mayRun));
      functions.push(name);
    }
  };
  const addTable = () => {
    const name = fresh('table');
    const body = expression({ values: ['p'], mutable: ['counter'], tables: [] }, 2);
    parts.push(
      `const ${name} = { $a: ${pick(LITERALS)}, $b: SIZE, $c: ${pick(LITERALS)}, plain: 1, $run: (p) => (${body}) };`,
    );
    tables.push(name);
  };
  addTable();
  addFunctions(2 + int(4), false);
  if (int(2)) addTable();
  const exported = times(1, () => fresh('main')).concat('main');
  for (const name of exported) {
    const scope = { values: ['a', 'b'], mutable: ['counter'], tables: [], mayRun: true };
    const call = () => `${pick(functions)}(${times(3, () => expression(scope, int(2)))})`;
    const use = () => pick([`log(${call()});`, `${call()};`, `log(${expression(scope, 3)});`]);
    const steps = [use(), ...times(4, use)].map((step) => `try { ${step} } catch (error) { log(error); }`);
    parts.push(`function ${name}(a, b) {\n${steps.join('\n')}\n${statements(scope, 2)}\n}`);
  }
  return `${parts.join('\n')}\nexport { ${exported} };\n`;
}
