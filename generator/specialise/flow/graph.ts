/**
 * Where values are kept while they flow: variables, parameters, results and properties. An object or function is
 * tracked until it escapes to code that the analysis cannot see. A `$` property is followed even then, by its name.
 */
import type { FunctionNode, Node } from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import { exactly, FROM_USER, join, NONE, OBJECT, UNKNOWN, USERS, type Value } from './values.js';

/** A value that only grows. The functions that have read it are evaluated again when it does. */
export class Cell {
  value = NONE;
  readonly readers = new Set<Callable>();
  /** Where its value goes on to. */
  sink?: Cell | 'outside';
}

/** An object literal. */
export class Site {
  /** The top-level constant that holds its only instance. */
  name?: string;
  escaped = false;
  /** Its readers depend on `escaped`. */
  readonly state = new Cell();
  readonly properties = new Map<string, Cell>();
  readonly defined = new Set<string>();
}

/** A function, or the module's own code. */
export class Callable {
  /** The top-level constant that holds its only instance. */
  name?: string;
  escaped = false;
  called = false;
  hasEffects = false;
  /** It must be evaluated again. */
  stale = false;
  /** It is being evaluated. */
  active = false;
  readonly result = new Cell();
  readonly parameters: Cell[];
  readonly node?: FunctionNode;

  constructor(node?: FunctionNode) {
    this.node = node;
    this.parameters = node?.params.map(() => new Cell()) ?? [];
  }
}

function entry<Key, Entry>(map: Map<Key, Entry>, key: Key, make: () => Entry): Entry {
  let found = map.get(key);
  if (!found) map.set(key, (found = make()));
  return found;
}

const newCell = (): Cell => new Cell();

export class Graph {
  readonly usage: Usage;
  readonly sites = new Map<Node, Site>();
  readonly callables = new Map<Node, Callable>();
  readonly queue: Callable[] = [];
  /** The function that depends on what is read now. */
  reader = new Callable();
  /** The names of the `$` properties that are read, of any object. */
  readonly readNames = new Set<string>();
  readonly #variables = new Map<string, Cell>();
  /** The `$` properties of all the objects that are not tracked. */
  readonly #shared = new Map<string, Cell>();

  constructor(usage: Usage) {
    this.usage = usage;
  }

  variable(name: string): Cell {
    return entry(this.#variables, name, newCell);
  }

  site(node: Node): Site {
    return entry(this.sites, node, () => new Site());
  }

  callable(node: FunctionNode): Callable {
    return entry(this.callables, node, () => new Callable(node));
  }

  schedule(callable: Callable): void {
    if (!callable.stale) this.queue.push(callable);
    callable.stale = callable.called = true;
  }

  read(cell: Cell): Value {
    cell.readers.add(this.reader);
    return cell.value;
  }

  wake(cell: Cell): void {
    for (const reader of cell.readers) this.schedule(reader);
  }

  write(cell: Cell, value: Value): void {
    const grown = join(cell.value, value);
    if (grown === cell.value) return;
    cell.value = grown;
    this.wake(cell);
    if (cell.sink) this.drain(cell, cell.sink);
  }

  /** From now on, all that the cell holds also goes to the sink. */
  drain(cell: Cell, sink: Cell | 'outside'): void {
    cell.sink = sink;
    if (sink === 'outside') this.escape(cell.value);
    else this.write(sink, cell.value);
  }

  escape(value: Value): void {
    for (const item of value.items) if (typeof item === 'object') this.#escapeItem(item);
  }

  #escapeItem(item: Site | Callable): void {
    if (item.escaped) return;
    item.escaped = true;
    if (item instanceof Site) {
      this.wake(item.state);
      for (const [name, cell] of item.properties) {
        this.drain(cell, this.usage.isInternal(name) ? this.#sharedCell(name) : 'outside');
      }
    } else {
      for (const parameter of item.parameters) this.write(parameter, FROM_USER);
      this.drain(item.result, 'outside');
      if (!item.called) this.schedule(item);
    }
  }

  #sharedCell(name: string): Cell {
    return entry(this.#shared, name, newCell);
  }

  /** The cell of a tracked property. A name that is computed or that every object has makes the object escape. */
  #ownCell(item: Site | Callable, name: string | undefined): Cell | undefined {
    if (item instanceof Callable || name === undefined || name in Object.prototype) this.#escapeItem(item);
    else if (!item.escaped) return entry(item.properties, name, newCell);
    return undefined;
  }

  readProperty(object: Value, name: string | undefined): Value {
    const internal = this.usage.isInternal(name);
    let value = NONE;
    let untracked = internal ? (object.kinds & OBJECT) !== 0 : object.kinds !== 0;
    let missing = (object.kinds & USERS) !== 0;
    for (const item of object.items) {
      const cell = typeof item === 'object' && this.#ownCell(item, name);
      if (cell) {
        value = join(value, this.read(cell));
        this.read((item as Site).state);
      } else untracked = true;
      missing ||= !(item instanceof Site && item.defined.has(name!));
    }
    if (internal) this.readNames.add(name);
    if (untracked && internal) value = join(value, this.read(this.#sharedCell(name)));
    else if (untracked) value = join(value, object.kinds & USERS ? FROM_USER : UNKNOWN);
    // With nothing but primitives to read from, there is no object whose type promises the property.
    return missing || (!untracked && object.items.length === 0) ? join(value, exactly(undefined)) : value;
  }

  writeProperty(object: Value, name: string | undefined, value: Value): void {
    let untracked = (object.kinds & OBJECT) !== 0;
    for (const item of object.items) {
      const cell = typeof item === 'object' && this.#ownCell(item, name);
      if (cell) this.write(cell, value);
      else untracked = true;
    }
    if (untracked && this.usage.isInternal(name)) this.write(this.#sharedCell(name), value);
    else if (untracked) this.escape(value);
  }

  /** A `$` property that is read, though no object ever gets it, is undefined. Says whether there was one. */
  settleMissing(): boolean {
    const missing = [...this.#shared.values()].filter(({ value, readers }) => value === NONE && readers.size > 0);
    for (const cell of missing) this.write(cell, exactly(undefined));
    return missing.length > 0;
  }

  /** Whether any code can read that property of the objects that a literal makes. */
  isRead(site: Site, name: string): boolean {
    if (site.properties.get(name)?.readers.size) return true;
    return site.escaped && (!this.usage.isInternal(name) || this.#sharedCell(name).readers.size > 0);
  }
}
