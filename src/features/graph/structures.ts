import { didYouMean } from '../../diagnostics/suggest.js';
import { lastAtMost, union } from '../../support/collections.js';
import type { Site } from '../../syntax/clause.js';
import { quoteAtom } from '../../syntax/tokens.js';
import type { Type } from '../../types/hierarchy.js';
import type { TypeSystem } from '../../types/signature.js';
import type { Reason } from './clash.js';
import { NONE, type Node, Structure } from './node.js';

/** Two values under a feature that still have to be unified. */
interface PendingPair {
  readonly feature: string;
  readonly left: Node;
  readonly right: Node;
}

/** `feature: value` with the type that introduces the feature, and the type that the value then needs. */
export function typedPair(
  types: TypeSystem,
  feature: string,
  value: Node,
  site: Site,
): { structure: Structure; restriction?: Node } {
  const owner = types.introducer(feature);
  const structure = new Structure(site, owner && owner !== types.top ? owner : null, [feature], [value]);
  const needed = owner && types.restriction(owner, feature)!;
  return needed && needed.type !== types.top
    ? { structure, restriction: new Structure(needed.site, needed.type) }
    : { structure };
}

type Attributes = Pick<Structure, 'features' | 'values'>;

/** Merges the two sorted lists of features. One that both have keeps its left value, and is added to `pairs`. */
function mergeAttributes(left: Structure, right: Structure, pairs: PendingPair[]): Attributes {
  const features: string[] = [];
  const values: Node[] = [];
  for (let i = 0, j = 0; i < left.features.length || j < right.features.length;) {
    const a = left.features[i];
    const b = right.features[j];
    if (a === b) pairs.push({ feature: a!, left: left.values[i]!, right: right.values[j++]! });
    const fromLeft = a === b || b === undefined || (a !== undefined && a < b);
    features.push(fromLeft ? a! : b);
    values.push(fromLeft ? left.values[i++]! : right.values[j++]!);
  }
  return { features, values };
}

/** `mergeAttributes` for a right side with one feature. That is by far the commonest case, as in `… & case: nom`. */
function addAttribute({ features, values }: Structure, right: Structure, pairs: PendingPair[]): Attributes {
  const feature = right.features[0]!;
  const near = lastAtMost(features, feature);
  if (features[near] === feature) {
    pairs.push({ feature, left: values[near]!, right: right.values[0]! });
    return { features, values };
  }
  const at = features.length > 0 && features[near]! < feature ? near + 1 : 0;
  return { features: features.toSpliced(at, 0, feature), values: values.toSpliced(at, 0, right.values[0]!) };
}

/**
 * The top level of the unification of two structures: a structure with the glb of their types and all their features,
 * and the values that are left to unify. With `areWellFormed`, the caller sees to the appropriateness of features.
 */
export function combine(
  types: TypeSystem,
  left: Structure,
  right: Structure,
  areWellFormed: boolean,
): { structure: Structure; pairs: PendingPair[] } | Reason {
  const type = left.type && right.type ? types.meet(left.type, right.type) : (left.type ?? right.type);
  if (!type && left.type) return { left, right };

  const pairs: PendingPair[] = [];
  const { features, values } =
    right.features.length === 1 ? addAttribute(left, right, pairs) : mergeAttributes(left, right, pairs);
  for (const side of left.type === right.type || areWellFormed ? NONE : [left, right]) {
    const misfit = side.type === type ? undefined : retype(types, side, type!, pairs);
    if (misfit !== undefined) return inappropriate(types, misfit, side, side === left ? right : left, type!);
  }
  const site = type === left.type ? left.site : right.site;
  const excludedTypes = type ? NONE : union(left.excludedTypes, right.excludedTypes);
  return { structure: new Structure(site, type, features, values, excludedTypes), pairs };
}

/** Adds the restrictions that a narrower type puts on a structure's values. Returns a feature that it forbids, if any. */
function retype(types: TypeSystem, structure: Structure, type: Type, pairs: PendingPair[]): string | undefined {
  for (const [index, feature] of structure.features.entries()) {
    const needed = types.restriction(type, feature);
    if (!needed) return feature;
    if (needed.type === types.restriction(structure.type ?? types.top, feature)?.type) continue;
    pairs.push({ feature, left: new Structure(needed.site, needed.type), right: structure.values[index]! });
  }
  return undefined;
}

function inappropriate(types: TypeSystem, feature: string, bearer: Structure, typed: Structure, type: Type): Reason {
  const explain = (): string =>
    `type ${type.name} has no feature ${quoteAtom(feature)}${didYouMean(feature, types.featuresOf(type))}`;
  return { site: bearer.site, related: typed, explain };
}
