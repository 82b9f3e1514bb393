import { error } from '../../diagnostics/diagnostic.js';
import type { Site } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import { quoteAtom } from '../../syntax/tokens.js';
import { linksAt, moveLinks } from '../order/links.js';
import { type Constant, type Node, Open, Structure, deref, pending } from './node.js';
import { pathTo } from './paths.js';
import type { Unifier } from './unifier.js';

/** What a subtraction takes away. */
export type Subtrahend =
  /** A value or, from a structure, the attribute of that name. */
  | { readonly kind: 'constant'; readonly constant: Constant }
  | { readonly kind: 'pair'; readonly feature: string; readonly value: Subtrahend; readonly site: Site }
  | { readonly kind: 'all'; readonly parts: readonly Subtrahend[] };

/** What is left when a value is removed whole. */
const NOTHING = Symbol('nothing');

/** For each new structure, the one with links that it was made from. */
type Successors = Map<Node, Node>;

type Rest = Node | typeof NOTHING | null;

/** A new structure without the subtrahend; null if that is absent. The minuend stays as it is. */
export function subtract(unifier: Unifier, minuend: Node, subtrahend: Subtrahend, site: Site): Node | null {
  const successors: Successors = new Map();
  const rest = remove(unifier, minuend, subtrahend, false, successors);
  if (rest === NOTHING || rest === null) return rest && new Open(site);
  // What is left of a structure takes its place in the order, unless the old one is still part of the result.
  for (const [next, old] of successors) if (pathTo(rest, old).length === 0) moveLinks(unifier, old, next);
  return rest;
}

/** `visible` says that the minuend can still be reached afterwards, so that what is left of it is shared. */
function remove(
  unifier: Unifier,
  minuend: Node,
  subtrahend: Subtrahend,
  visible: boolean,
  successors: Successors,
): Rest {
  if (subtrahend.kind === 'all') {
    let rest: Rest = minuend;
    for (const part of subtrahend.parts) {
      if (rest === null) break;
      rest = remove(unifier, rest === NOTHING ? new Open(minuend.site) : rest, part, visible, successors);
    }
    return rest;
  }

  const node = unifier.reveal(minuend);
  if (!node) return null;
  const unfinished = pending(node).find(
    ({ relation, nodes }) => !relation.onlyConstrains && deref(nodes.at(-1)!) === node,
  )?.relation;
  if (unfinished) {
    const related = [{ message: 'it waits here', at: unfinished.site }];
    const message = `a subtraction acts at once, but ${unfinished.name} is still waiting for an argument`;
    const at = subtrahend.kind === 'pair' ? subtrahend.site : subtrahend.constant.site;
    throw new Fault(error('subtraction', message, at, { related, help: 'move the subtraction to a subclass' }));
  }
  const absent = (what: (show: (node: Node) => string) => string, site: Site): null =>
    unifier.workspace.fail({ site, explain: (show) => `${what(show)} cannot be subtracted from ${show(node)}` }) ||
    null;

  if (subtrahend.kind === 'constant') {
    const { constant } = subtrahend;
    if (node.kind === 'constant' && node.equals(constant)) return NOTHING;
    if (node.kind === 'structure' && constant.sort === 'atom') {
      if (node.features.includes(constant.text)) return replace(node, constant.text, NOTHING, visible, successors);
      if (node.features.length === 0 && node.type?.name === constant.text) return NOTHING;
    }
    return absent((show) => show(constant), constant.site);
  }

  const { feature, value, site } = subtrahend;
  if (node.kind !== 'structure' || !node.features.includes(feature)) return absent(() => quoteAtom(feature), site);
  const inner = remove(unifier, node.valueAt(feature)!, value, visible || node.shared, successors);
  if (inner === null) return unifier.workspace.failedAt(feature) || null;
  return replace(node, feature, inner, visible, successors);
}

function replace(
  node: Structure,
  feature: string,
  value: Node | typeof NOTHING,
  visible: boolean,
  successors: Successors,
): Rest {
  const rest = rebuild(node, feature, value, visible);
  const old = successors.get(node) ?? (linksAt(node).length > 0 ? node : undefined);
  if (old && rest !== NOTHING) successors.set(rest, old).delete(node);
  return rest;
}

function rebuild(
  node: Structure,
  feature: string,
  value: Node | typeof NOTHING,
  visible: boolean,
): Structure | typeof NOTHING {
  const index = node.features.indexOf(feature);
  if (visible || node.shared) {
    for (const other of node.features) {
      const kept = node.valueAt(other)!;
      if (other !== feature && kept.kind !== 'constant') kept.shared = true;
    }
  }
  if (value !== NOTHING) {
    return new Structure(node.site, node.type, node.features, node.values.with(index, value), node.excludedTypes);
  }
  if (node.features.length === 1) return NOTHING;
  const [features, values] = [node.features.toSpliced(index, 1), node.values.toSpliced(index, 1)];
  return new Structure(node.site, node.type, features, values, node.excludedTypes);
}
