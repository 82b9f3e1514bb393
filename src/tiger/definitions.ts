import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { append } from '../support/collections.js';
import { cycles, describeCycle } from '../support/digraph.js';
import type { Clause, Leaf, Site } from '../syntax/clause.js';
import { Hierarchy, type SubtypeEdge } from '../types/hierarchy.js';
import type { Signature } from '../types/signature.js';
import type { QueryDefinitionTree, QueryTemplateTree } from './syntax/tree.js';

/** The nodes that a built-in type such as `T` or `NT` stands for. */
export type NodeKind = 'terminal' | 'nonterminal' | 'any' | 'none';

export const RECORD_TYPES: ReadonlyMap<string, NodeKind> = new Map([
  ['T', 'terminal'],
  ['NT', 'nonterminal'],
  ...['FREC', 'FRec', 'Top', '⊤'].map((name) => [name, 'any'] as const),
  ['⊥', 'none'],
]);

const ALL_CONSTANTS = ['Constant', 'Top', '⊤'];
const BUILT_IN = [...RECORD_TYPES.keys(), 'Constant', 'Node', 'Graph'];

/** A `<feature>` declaration: which nodes have the feature, and the type of its values. */
export interface Declaration {
  readonly domain: NodeKind;
  readonly range: string;
  readonly site: Site;
}

/** Constants are leaves of the type hierarchy. The leading quote keeps their names apart from those of types. */
const leafName = (constant: string): string => `"${constant}`;

/** The types of a lexicon, which a query may use like its own. */
export interface LexiconTypes {
  readonly signature: Signature;
  typeTest(name: string): ((value: string) => boolean) | undefined;
}

/**
 * What a file of TIGER definitions holds: types of constants such as `noun := "NN", "NE";`, feature declarations, and
 * templates.
 */
export class QueryDefinitions {
  /** The clauses of each template, by `name/arity`. */
  readonly templates = new Map<string, Clause<QueryTemplateTree>[]>();
  readonly features = new Map<string, Declaration>();
  readonly faults: Diagnostic<Site>[] = [];
  private readonly hierarchy: Hierarchy;

  constructor(
    clauses: readonly Clause<QueryDefinitionTree>[] = [],
    private readonly lexicon?: LexiconTypes,
  ) {
    this.hierarchy = new Hierarchy('Constant', this.edgesOf(clauses));
    for (const clause of clauses) {
      const { tree } = clause;
      if (tree.kind === 'template')
        append(
          this.templates,
          `${clause.text(tree.name)}/${tree.parameters.length}`,
          clause as Clause<QueryTemplateTree>,
        );
      else if (tree.kind === 'declaration') this.declare(clause.text(tree.name), clause.site(tree.name));
    }
  }

  get typeNames(): string[] {
    const own = this.hierarchy.types.flatMap(({ name }) => (name.startsWith('"') ? [] : name));
    return [...own, ...(this.lexicon?.signature.hierarchy.types.map(({ name }) => name) ?? [])];
  }

  /** A function that tells whether a constant belongs to the type; undefined if there is no such type. */
  constantsOf(name: string): ((constant: string) => boolean) | undefined {
    if (ALL_CONSTANTS.includes(name) || name === '⊥') return () => name !== '⊥';
    const { hierarchy, lexicon } = this;
    const type = hierarchy.named(name);
    if (!type) return lexicon?.typeTest(name);
    return (constant) => {
      const leaf = hierarchy.named(leafName(constant));
      return leaf !== undefined && hierarchy.subsumes(type, leaf);
    };
  }

  /** The subtype relation. After an error it is flat, so that the types' names are still known. */
  private edgesOf(clauses: readonly Clause<QueryDefinitionTree>[]): SubtypeEdge[] {
    const below = new Map<string, { clause: Clause; name: Leaf; subtypes: readonly Leaf[] }>();
    for (const clause of clauses) {
      if (clause.tree.kind !== 'type') continue;
      const name = clause.text(clause.tree.name);
      const site = clause.site(clause.tree.name);
      const first = below.get(name);
      const related = first && [{ message: 'it is first defined here', at: first.clause.site(first.name) }];
      if (first) this.faults.push(error('duplicate', `type '${name}' is defined twice`, site, { related }));
      // Old files define the built-in types themselves. Those definitions are ignored.
      else if (!BUILT_IN.includes(name)) below.set(name, { clause, ...clause.tree });
    }
    const subtypesOf = (name: string): string[] => {
      const { clause, subtypes = [] } = below.get(name) ?? {};
      return subtypes.map((leaf) => (leaf.type === '<string>' ? leafName(clause!.text(leaf)) : clause!.text(leaf)));
    };
    for (const { clause, subtypes } of below.values()) {
      for (const leaf of subtypes.filter((each) => each.type === '<name>' && !below.has(clause.text(each)))) {
        const message = `unknown type '${clause.text(leaf)}'${didYouMean(clause.text(leaf), below.keys())}`;
        this.faults.push(
          error('unknown-type', message, clause.site(leaf), { help: 'a constant stands in double quotes' }),
        );
      }
    }
    for (const [name] of cycles(below.keys(), subtypesOf)) {
      const { clause, name: leaf } = below.get(name!)!;
      this.faults.push(
        error('type-cycle', `the types form a cycle: ${describeCycle(name!, subtypesOf, ':=')}`, clause.site(leaf)),
      );
    }
    const underTop = (child: string): SubtypeEdge => ({ parent: 'Constant', child });
    if (this.faults.length > 0) return [...below.keys()].map(underTop);
    return [...below.keys()].flatMap((parent) => [
      underTop(parent),
      ...subtypesOf(parent).map((child) => ({ parent, child })),
    ]);
  }

  private declare(text: string, site: Site): void {
    const {
      name,
      domain = 'FREC',
      range = 'Constant',
    } = Object.fromEntries([...text.matchAll(/(\w+)\s*=\s*"([^"]*)"/g)].map(([, key, value]) => [key!, value]));
    const refuse = (message: string): void => {
      this.faults.push(error('declaration', message, site));
    };
    if (name === undefined) return refuse('this declaration has no name="…"');
    if (this.features.has(name)) return refuse(`feature '${name}' is declared twice`);
    if (!RECORD_TYPES.has(domain)) return refuse(`the domain of a feature is T, NT or FREC, not '${domain}'`);
    if (!this.constantsOf(range)) return refuse(`unknown type '${range}'${didYouMean(range, this.typeNames)}`);
    this.features.set(name, { domain: RECORD_TYPES.get(domain)!, range, site });
  }
}
