import { type Diagnostic, abridged, error } from '../diagnostics/diagnostic.js';
import type { Clash } from '../features/graph/clash.js';
import { type Node, deref } from '../features/graph/node.js';
import type { Path } from '../features/value/instance.js';
import { remember } from '../support/collections.js';
import type { Site } from '../syntax/clause.js';
import type { Mismatch } from './clause-imposer.js';
import { type Entity, TYPE, parentsOf, titleOf } from './definition.js';
import type { TdlGrammar } from './grammar.js';
import { type DefinitionClause, nameOf, pathsTo } from './syntax/tree.js';
import { nodeAt } from './values.js';

/** How many inner nodes a route may pass through, from the type of one to the definition that gave it that type. */
const MAX_HOPS = 4;

export function showNode(node: Node): string {
  if (node.kind === 'constant') return abridged(/^\^.*\$$/.test(node.text) ? node.text : JSON.stringify(node.text), 80);
  return node.kind === 'structure' ? node.type!.name : '*top*';
}

/** Explains by which supertypes a value came into an expanded structure. */
export class InheritanceRoutes {
  /** A shortest path to each node of the structure. */
  private readonly paths: Map<Node, Path>;

  constructor(
    private readonly grammar: TdlGrammar,
    private readonly entity: Entity,
    private readonly root: Node,
  ) {
    const paths = (this.paths = new Map<Node, Path>([[deref(root), []]]));
    for (const [outer, path] of paths)
      for (const feature of outer.kind === 'structure' ? outer.features : [])
        remember(paths, nodeAt(outer, [feature])!, () => [...path, feature]);
  }

  /**
   * How the value that is written at `site` came to `path`, such as `dog < count-noun < noun`. The text is empty if the
   * entity's own clauses give the value.
   */
  to(site: Site, path: Path, hops = MAX_HOPS): string {
    const { entity, root } = this;
    if (entity.some(({ clause }) => clause === site.clause)) return '';
    const clause = site.clause as DefinitionClause;
    const source = nameOf(clause);
    const inner = pathsTo(site.token, clause, clause.tree.terms);
    const target = nodeAt(root, path);
    const outer = Array.from({ length: path.length + 1 }, (_, length) => path.slice(0, length));
    // Look for the node whose type brought the value. It usually lies on the path, so those nodes are tried first. With
    // a coreference it may be any other node.
    for (const [node, at] of [...outer.map((each) => [nodeAt(root, each), each] as const), ...this.paths]) {
      if (node?.kind !== 'structure' || !inner.some((each) => nodeAt(node, each) === target)) continue;
      const chain = this.chain(at.length > 0 ? node.type!.parts : [...parentsOf(entity), ...node.type!.parts], source);
      if (!chain) continue;
      if (at.length === 0) return `${entity[0]!.name} < ${chain}`;
      const before = hops > 0 ? this.to(node.site, at, hops - 1) : '';
      return `${before && `${before}, then `}${chain} at ${at.join('.')}`;
    }
    return source;
  }

  /** A shortest chain of supertypes from one of the `starts` up to `goal`, by breadth-first search. */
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
  grammar: TdlGrammar,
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
  const routes = new InheritanceRoutes(grammar, entity, root);
  const { left, right } = reason;
  const related = [right, left].flatMap((node) => {
    const route = routes.to(node.site, path);
    const isShown = node.site.clause === mismatch.site.clause && node.site.token === mismatch.site.token;
    return isShown ? [] : { message: `${showNode(node)} comes from here${route && `, by ${route}`}`, at: node.site };
  });
  const cause = mismatch.feature
    ? `${showNode(left)} cannot have the feature ${mismatch.feature}, which belongs to ${showNode(right)}`
    : `${showNode(right)} clashes with ${showNode(left)}`;
  return error(code, head + cause, mismatch.site, { related });
}
