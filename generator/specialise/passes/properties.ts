/** Takes apart object literals: drops unread properties, and lifts out methods that are called directly. */
import type * as ES from 'estree';
import { Callable, type Graph } from '../flow/graph.js';
import { soleObject } from '../flow/values.js';
import { discard, isPure } from '../syntax/effects.js';
import {
  contains,
  declare,
  identifier,
  isFunction,
  propertyName,
  sequence,
  visitChildren,
  type FunctionNode,
  type Node,
} from '../syntax/tree.js';
import type { Usage } from '../syntax/usage.js';
import type { Context } from './context.js';

export function dropUnreadProperties(graph: Graph, node: ES.ObjectExpression): void {
  const site = graph.sites.get(node);
  if (!site) return;
  const kept: ES.ObjectExpression['properties'] = [];
  for (const property of node.properties.toReversed()) {
    const name = property.type === 'Property' ? propertyName(property) : undefined;
    const value = (property as ES.Property).value as ES.Expression;
    const next = kept.at(-1);
    if (name === undefined || graph.isRead(site, name)) kept.push(property);
    else if (isPure(value)) continue;
    else if (next?.type === 'Property' && !next.computed && !isFunction(next.value)) {
      // Its effects keep their place in the order.
      next.value = sequence([discard(value), next.value as ES.Expression]);
    } else kept.push(property);
  }
  node.properties = kept.reverse();
}

function capturesNothing(usage: Usage, node: FunctionNode): boolean {
  const inner = new Set<Node>();
  return !contains(
    node,
    (part) => {
      if (isFunction(part)) inner.add(part);
      if (part.type === 'MemberExpression') return part.property.type === 'PrivateIdentifier';
      if (part.type !== 'Identifier') return part.type === 'PrivateIdentifier';
      const { declared, topLevel, owner } = usage.of(part.name);
      return declared && !topLevel && !(owner && inner.has(owner));
    },
    true,
  );
}

/** Gives a top-level name to each `$` method that some read always yields, so that `fold` can put it there. */
export function liftMethods({ program, usage, freshName }: Context, graph: Graph): void {
  const wanted = new Set<Node | undefined>();
  const methods: ES.Property[] = [];
  const survey = (node: Node): void => {
    if (node.type === 'MemberExpression' && node.fact && usage.isInternal(propertyName(node))) {
      const object = soleObject(node.fact);
      if (object instanceof Callable) wanted.add(object.node);
    } else if (node.type === 'Property' && isFunction(node.value) && usage.isInternal(propertyName(node))) {
      methods.push(node);
    }
    visitChildren(node, survey);
  };
  survey(program);

  for (const property of methods) {
    const method = property.value as FunctionNode;
    if (!wanted.has(method) || !usage.isSelfContained(method) || !capturesNothing(usage, method)) continue;
    const name = freshName(propertyName(property)!.replace(/\W/g, '') + 'Method');
    graph.callable(method).name = name;
    Object.assign(usage.of(name), { declared: true, topLevel: true });
    program.body.unshift({ ...declare(identifier(name), method), reached: true });
    property.value = { ...identifier(name, method), pure: true };
    property.method = false;
  }
}
