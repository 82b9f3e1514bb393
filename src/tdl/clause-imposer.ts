import { Constant, type Node, Open, Structure, deref } from '../features/graph/node.js';
import type { Unifier } from '../features/graph/unifier.js';
import { remember } from '../support/collections.js';
import type { Site } from '../syntax/clause.js';
import type { Type } from '../types/hierarchy.js';
import type { ListRole } from './config.js';
import type { Conjunction, DefinitionClause, ListTerm, TdlTerm } from './syntax/tree.js';

/** What a description needs to know of the grammar. The lookups throw for an unknown name. */
export interface TypeLookup {
  readonly top: Type;
  named(name: string, site: Site): Type;
  listType(role: ListRole, site: Site): Type;
  introducer(feature: string, site: Site): Type;
  meet(a: Type, b: Type): Type | null;
  /** A fresh node with all that the type demands. */
  instantiate(type: Type, site: Site): Node;
}

/** The workspace's clash says what failed below `path`, while what stands at `site` was imposed. */
export class Mismatch extends Error {
  constructor(
    readonly path: readonly string[],
    readonly site: Site,
    /** Set if the node could not have this feature. */
    readonly feature?: string,
  ) {
    super();
  }
}

/** Features are compared all the time, which is quickest if each is one string. */
const FEATURES = new Map<string, string>();
const featureFor = (word: string): string => remember(FEATURES, word, () => word.toUpperCase());

/**
 * Makes a well-formed structure meet one clause. It works from the root down, so what the structure has already costs
 * nothing, and no node is built but to make it more specific.
 */
export class ClauseImposer {
  private readonly tags = new Map<string, Node>();
  private readonly path: string[] = [];

  constructor(
    private readonly unifier: Unifier,
    private readonly types: TypeLookup,
    private readonly clause: DefinitionClause,
    /** Set for a type, whose own clause may give its root new features. */
    private readonly introduces: boolean,
  ) {}

  /** Throws a `Mismatch`. */
  impose(conjunction: Conjunction, node: Node): void {
    for (const term of conjunction) this.imposeTerm(term, node);
  }

  unify(node: Node, other: Node, site: Site, feature?: string): void {
    if (!this.unifier.unify(node, other)) throw new Mismatch([...this.path], site, feature);
  }

  private imposeTerm(term: TdlTerm, node: Node): void {
    const { clause, path } = this;
    const site = clause.site(term.leaf);
    if (term.kind === 'list') return this.imposeList(term, node, site);
    if (term.kind === 'matrix') {
      for (const pair of term.pairs) {
        const { length } = path;
        this.impose(
          pair.value,
          pair.path.reduce((outer, leaf) => this.enter(outer, featureFor(clause.text(leaf)), clause.site(leaf)), node),
        );
        path.length = length;
      }
      return;
    }
    const text = clause.text(term.leaf);
    if (term.kind === 'type') this.narrow(node, this.types.named(text, site), site);
    else if (term.kind === 'string') this.unify(node, new Constant('string', text, site), site);
    else
      this.share(
        remember(this.tags, text, () => node),
        node,
        site,
      );
  }

  private imposeList({ items, rest }: ListTerm, start: Node, site: Site): void {
    const { types, path } = this;
    const { length } = path;
    let node: Node = start;
    let last: Node | undefined = undefined;
    if (rest === 'difference') {
      this.narrow(start, types.listType('diff-list', site), site);
      last = this.enter(start, 'LAST', site);
      path.pop();
      node = this.enter(start, 'LIST', site);
    }
    for (const item of items) {
      this.narrow(node, types.listType('cons', site), site);
      this.impose(item, this.enter(node, 'FIRST', site));
      path.pop();
      node = this.enter(node, 'REST', site);
    }
    if (last) this.share(last, node, site);
    else if (typeof rest === 'string') this.narrow(node, types.listType(rest === 'open' ? 'list' : 'null', site), site);
    else this.impose(rest, node);
    path.length = length;
  }

  private narrow(start: Node, type: Type, site: Site, feature?: string): void {
    const { types } = this;
    const node = deref(start);
    const own = node.kind === 'structure' ? node.type! : types.top;
    const both = types.meet(own, type);
    if (both !== own)
      this.unify(
        node,
        both ? types.instantiate(both, site) : new Structure(site, type),
        site,
        both ? undefined : feature,
      );
  }

  /** The value of a feature, which is added to the path. */
  private enter(start: Node, feature: string, site: Site): Node {
    const node = deref(start);
    if (node.kind !== 'structure' || !node.features.includes(feature)) {
      if (this.introduces && this.path.length === 0)
        this.unify(node, new Structure(site, this.types.top, [feature], [new Open(site)]), site);
      else this.narrow(node, this.types.introducer(feature, site), site, feature);
    }
    this.path.push(feature);
    return (deref(node) as Structure).valueAt(feature)!;
  }

  private share(first: Node, second: Node, site: Site): void {
    const nodes = [deref(first), deref(second)] as const;
    if (nodes[0] === nodes[1]) return;
    for (const node of nodes) this.unifier.workspace.share(node);
    this.unify(...nodes, site);
  }
}
