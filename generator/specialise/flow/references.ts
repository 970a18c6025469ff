/** Reads of properties, and the binding of values to variables and patterns. */
import type * as ES from 'estree';
import { propertyName, type Node } from '../syntax/tree.js';
import { evaluate, passOptional, release } from './expressions.js';
import type { Frame } from './frame.js';
import { Site } from './graph.js';
import { extend, merge } from './narrowing.js';
import {
  ALL,
  FROM_USER,
  join,
  mayBe,
  NONE,
  NULLISH,
  restrict,
  UNDEFINED,
  UNKNOWN,
  USERS,
  type Value,
} from './values.js';

function readProperty(frame: Frame, object: Value, name: string | undefined): Value {
  if (!frame.path) return NONE;
  const present = restrict(object, ALL & ~NULLISH);
  if (present === NONE) {
    frame.effect();
    return NONE;
  }
  const value = frame.graph.readProperty(present, name);
  // Types promise that the holder of a `$` property is there. Any other read may throw, or run a getter.
  const isSafe = frame.usage.isInternal(name)
    ? !(mayBe(object, USERS) && mayBe(object, NULLISH))
    : object.kinds === 0 && object.items.every((item) => item instanceof Site && !item.escaped);
  if (!isSafe) frame.effect();
  return value;
}

export function readMember(frame: Frame, node: ES.MemberExpression): Value {
  let object = evaluate(frame, node.object);
  if (node.optional) object = passOptional(frame, object);
  if (node.computed) evaluate(frame, node.property);
  return readProperty(frame, object, propertyName(node));
}

/** What comes out of an array or another container that is not tracked. */
export function contentsOf(frame: Frame, container: Value): Value {
  frame.graph.escape(container);
  frame.effect();
  return mayBe(container, USERS) ? FROM_USER : UNKNOWN;
}

function bindVariable(frame: Frame, name: string, value: Value, declares: boolean): void {
  const { graph } = frame;
  const variable = frame.usage.of(name);
  if (variable.declared) graph.write(graph.variable(name), value);
  else graph.escape(value);
  if (declares && !variable.mutable) {
    if (frame.depth > 0) frame.path = extend(frame.path, name, value);
  } else if (variable.declared && variable.owner === frame.node) frame.effects++;
  else frame.effect();
}

/** Gives a value to a pattern, in a declaration or an assignment. */
export function bind(frame: Frame, target: Node, value: Value, declares: boolean): void {
  if (value === NONE) frame.path = undefined;
  if (!frame.path) return;
  switch (target.type) {
    case 'Identifier':
      return bindVariable(frame, target.name, value, declares);
    case 'AssignmentPattern': {
      const given = restrict(value, ALL & ~UNDEFINED);
      const skipped = given === NONE ? undefined : frame.path;
      if (given === value) frame.path = undefined;
      const fallback = evaluate(frame, target.right);
      frame.path = merge(frame.path, skipped);
      return bind(frame, target.left, join(given, fallback), declares);
    }
    case 'ObjectPattern':
      if (target.properties.length === 0) frame.effect();
      for (const property of target.properties) {
        if (property.type === 'RestElement') bind(frame, property.argument, contentsOf(frame, value), declares);
        else {
          if (property.computed) release(frame, property.key);
          bind(frame, property.value, readProperty(frame, value, propertyName(property)), declares);
        }
      }
      return;
    case 'ArrayPattern': {
      const contents = contentsOf(frame, value);
      for (const element of target.elements) if (element) bind(frame, element, contents, declares);
      return;
    }
    case 'RestElement':
      return bind(frame, target.argument, value, declares);
    case 'MemberExpression': {
      const object = evaluate(frame, target.object);
      if (target.computed) evaluate(frame, target.property);
      frame.graph.writeProperty(object, propertyName(target), value);
      return frame.effect();
    }
  }
}
