import type { Clash } from '../features/clash.js';
import { type Node, deref } from '../features/node.js';
import type { Site } from '../text/clause.js';
import { type Diagnostic, abridged, error } from '../text/diagnostic.js';
import { type Entity, TYPE, parentsOf, titleOf } from './definition.js';
import type { Mismatch } from './description.js';
import type { Grammar } from './grammar.js';
import { type DefinitionClause, nameOf } from './syntax/tree.js';

/** The types of inner nodes through which a value is traced. */
const MOST_HOPS = 4;

export function showNode(node: Node): string {
  if (node.kind === 'constant') return JSON.stringify(abridged(node.text, 80));
  return node.kind === 'structure' ? node.type!.name : '*top*';
}

/** Tells by which supertypes the values of one structure came to it. */
export class Routes {
  /** Each node under a path to it. Those on the path of interest come first, since they are the likeliest. */
  private readonly paths = new Map<Node, string>();

  constructor(
    private readonly grammar: Grammar,
    private readonly entity: Entity,
    root: Node,
    path: readonly string[],
  ) {
    const { paths } = this;
    let node: Node | undefined = deref(root);
    for (let length = 0; node && length <= path.length; length++) {
      paths.set(node, path.slice(0, length).join('.'));
      node = node.kind === 'structure' ? node.valueAt(path[length] ?? '') : undefined;
    }
    for (const [outer, way] of paths) {
      for (const feature of outer.kind === 'structure' ? outer.features : []) {
        const inner = (outer as Node & { kind: 'structure' }).valueAt(feature)!;
        if (!paths.has(inner)) paths.set(inner, way ? `${way}.${feature}` : feature);
      }
    }
  }

  isOwn({ clause }: Site): boolean {
    return this.entity.some((each) => each.clause === clause);
  }

  /** Such as `dog < count-noun < noun`. Empty for what the structure's own clauses say. */
  to(site: Site, hops = MOST_HOPS): string {
    if (this.isOwn(site)) return '';
    const source = nameOf(site.clause as DefinitionClause);
    const inherited = this.chain(parentsOf(this.entity), source);
    if (inherited) return `${this.entity[0]!.name} < ${inherited}`;
    for (const [node, path] of this.paths) {
      const chain = path && node.kind === 'structure' && this.chain(node.type!.parts, source);
      if (!chain) continue;
      const outer = hops > 0 && node.site.clause !== site.clause ? this.to(node.site, hops - 1) : '';
      return `${outer && `${outer}, then `}${chain} at ${path}`;
    }
    return source;
  }

  /** A shortest way up from one of some types to another. */
  private chain(starts: readonly string[], goal: string): string | undefined {
    const ways = new Map(starts.map((name) => [name, name]));
    for (const [name, way] of ways) {
      if (name === goal) return way;
      for (const parent of parentsOf(this.grammar.types.get(name) ?? []))
        if (!ways.has(parent)) ways.set(parent, `${way} < ${parent}`);
    }
    return undefined;
  }
}

/** The error for a failed expansion. `root` is the structure as the failure has left it. */
export function blame(
  grammar: Grammar,
  entity: Entity,
  root: Node,
  mismatch: Mismatch,
  { reason, path: below }: Clash,
): Diagnostic<Site> {
  const path = [...mismatch.path, ...below.toReversed()];
  const isType = entity[0]!.status === TYPE;
  const head = `${titleOf(entity)} ${isType ? 'is inconsistent' : 'fails'}: ${path.length > 0 ? `at ${path.join('.')}, ` : ''}`;
  const code = isType ? 'inconsistent-type' : 'no-instance';
  if (!('left' in reason)) return error(code, head + reason.explain(showNode), mismatch.site);
  const routes = new Routes(grammar, entity, root, path);
  const { left, right } = reason;
  const related = [right, left].flatMap((node) => {
    const route = routes.to(node.site);
    const isShown = node.site.clause === mismatch.site.clause && node.site.token === mismatch.site.token;
    return isShown ? [] : { message: `${showNode(node)} comes from here${route && `, by ${route}`}`, at: node.site };
  });
  const cause = mismatch.feature
    ? `${showNode(left)} cannot have the feature ${mismatch.feature}, which belongs to ${showNode(right)}`
    : `${showNode(right)} clashes with ${showNode(left)}`;
  return error(code, head + cause, mismatch.site, { related });
}
