import type { Site } from '../text/clause.js';
import { error } from '../text/diagnostic.js';
import { Fault } from '../text/fault.js';
import { quoteAtom } from '../text/tokens.js';
import { type Constant, type Node, Open, Structure, deref, pending } from './node.js';
import type { Unifier } from './unifier.js';

/** What a subtraction takes away. */
export type Subtrahend =
  /** A value or, from a structure, the attribute of that name. */
  | { readonly kind: 'constant'; readonly constant: Constant }
  | { readonly kind: 'pair'; readonly feature: string; readonly value: Subtrahend; readonly site: Site }
  | { readonly kind: 'all'; readonly parts: readonly Subtrahend[] };

/** What is left when a value is removed whole. */
const NOTHING = Symbol('nothing');

type Rest = Node | typeof NOTHING | null;

/** A new structure without the subtrahend; null if that is absent. The minuend stays as it is. */
export function subtract(unifier: Unifier, minuend: Node, subtrahend: Subtrahend, site: Site): Node | null {
  const rest = remove(unifier, minuend, subtrahend, false);
  return rest === NOTHING ? new Open(site) : rest;
}

/** `visible` says that the minuend can still be reached afterwards, so that what is left of it is shared. */
function remove(unifier: Unifier, minuend: Node, subtrahend: Subtrahend, visible: boolean): Rest {
  if (subtrahend.kind === 'all') {
    let rest: Rest = minuend;
    for (const part of subtrahend.parts) {
      if (rest === null) break;
      rest = remove(unifier, rest === NOTHING ? new Open(minuend.site) : rest, part, visible);
    }
    return rest;
  }

  const node = unifier.reveal(minuend);
  if (!node) return null;
  const unfinished = pending(node).find(({ nodes }) => deref(nodes.at(-1)!) === node)?.relation;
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
      if (node.features.includes(constant.text)) return replace(node, constant.text, NOTHING, visible);
      if (node.features.length === 0 && node.type?.name === constant.text) return NOTHING;
    }
    return absent((show) => show(constant), constant.site);
  }

  const { feature, value, site } = subtrahend;
  if (node.kind !== 'structure' || !node.features.includes(feature)) return absent(() => quoteAtom(feature), site);
  const inner = remove(unifier, node.valueAt(feature)!, value, visible || node.shared);
  if (inner === null) return unifier.workspace.failedAt(feature) || null;
  return replace(node, feature, inner, visible);
}

function replace(node: Structure, feature: string, value: Node | typeof NOTHING, visible: boolean): Rest {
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
