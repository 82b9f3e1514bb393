import { counted, error, grouped } from '../diagnostics/diagnostic.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { remember } from '../support/collections.js';
import type { Clause, Leaf } from '../syntax/clause.js';
import { Fault } from '../syntax/fault.js';
import type { QueryDefinitions } from './definitions.js';
import { type CorpusName, type FeatureScope, featureFormula } from './features.js';
import {
  type NodeRelation,
  type NodeTest,
  type QueryFormula,
  type QueryTemplate,
  type TigerQuery,
  type VariableSort,
  junction,
  renameSlots,
  sizeOf,
  testOf,
} from './formula.js';
import { type CallTree, type GraphTree, type NodeTree, type RelationTree, operandsOf } from './syntax/tree.js';

/** The limit on the relations, node tests and calls in one query or template. */
export const MAX_PARTS = 500;
/** A template up to this size is inlined at its calls. A larger or recursive one is tabled; see `QueryMatcher`. */
const MAX_INLINED_PARTS = 16;
const MAX_TEMPLATE_DEPTH = 100;

/** What each operator means. `most` is the greatest distance, which is 1 unless it is given. */
const RELATIONS: Readonly<Record<string, Pick<NodeRelation, 'kind'> & { most?: number }>> = {
  '>': { kind: 'dominance' },
  '>*': { kind: 'dominance', most: Infinity },
  '.': { kind: 'precedence' },
  '.*': { kind: 'precedence', most: Infinity },
  '>@l': { kind: 'left' },
  '>@r': { kind: 'right' },
  $: { kind: 'sibling' },
  '$.*': { kind: 'ordered sibling' },
  '>~': { kind: 'secondary' },
};

const COUNTS = ['arity', 'tokenarity'];
const PREDICATES = ['root', 'continuous', 'discontinuous', ...COUNTS];
const ANY_NODE: NodeTest = { kind: 'type', nodes: 'any' };

/** A node of a query: the slot that holds it, and what its description demands of it. */
interface CompiledNode {
  readonly slot: number;
  readonly formula: QueryFormula;
}

/**
 * Compiles one clause, and gives each of its variables a slot. `sorts` has the sort of each slot. The clauses of one
 * template share that list, so that they agree on the parameters and use different slots for all else.
 */
class ClauseScope implements FeatureScope {
  readonly named = new Map<string, number>();
  /** The slots of the nodes that have no variable. */
  readonly unnamed: number[] = [];
  readonly definitions: QueryDefinitions;
  readonly mentions: CorpusName[];

  constructor(
    private readonly compiler: QueryCompiler,
    readonly clause: Clause,
    readonly sorts: (VariableSort | undefined)[],
  ) {
    ({ definitions: this.definitions, mentions: this.mentions } = compiler);
  }

  valueSlot(variable: Leaf): number {
    return this.slot(variable, 'value');
  }

  compileBody(tree: GraphTree, at: Leaf | undefined): QueryFormula {
    const formula = this.graph(tree);
    if (sizeOf(formula) <= MAX_PARTS) return formula;
    throw new Fault(
      error('limit', `this has more than the limit of ${grouped(MAX_PARTS)} parts`, {
        clause: this.clause,
        token: at?.at ?? 0,
      }),
    );
  }

  private refuse(leaf: Leaf, code: string, message: string): Fault {
    return new Fault(error(code, message, this.clause.site(leaf)));
  }

  /** The slot of a variable, which is made at its first use. It throws if the variable is used with two sorts. */
  private slot(variable: Leaf, sort: VariableSort | undefined): number {
    const name = this.clause.text(variable);
    const slot = remember(this.named, name, () => this.sorts.push(sort) - 1);
    if (!sort || (this.sorts[slot] ??= sort) === sort) return slot;
    throw this.refuse(
      variable,
      'variable',
      `${name} stands for a ${sort} here, but for a ${this.sorts[slot]} elsewhere`,
    );
  }

  private node({ identifier, record, features }: NodeTree): CompiledNode {
    const isNamed = identifier?.type === '<variable>';
    const slot = isNamed ? this.slot(identifier, 'node') : this.sorts.push('node') - 1;
    if (!isNamed) this.unnamed.push(slot);
    const parts: QueryFormula[] = [];
    if (identifier && !isNamed) parts.push(testOf(slot, { kind: 'id', id: this.clause.text(identifier) }));
    if (record) parts.push({ kind: 'record', slots: [slot, this.slot(record, 'record')] });
    if (features) parts.push(featureFormula(features, slot, true, this));
    return { slot, formula: junction('and', parts) };
  }

  private graph(tree: GraphTree): QueryFormula {
    if (tree.kind === 'relation') return this.relation(tree);
    if (tree.kind === 'call')
      return PREDICATES.includes(this.clause.text(tree.name)) ? this.predicate(tree) : this.call(tree);
    if (tree.kind !== 'node')
      return junction(
        tree.kind,
        operandsOf<GraphTree>(tree).map((part) => this.graph(part)),
      );
    const { slot, formula } = this.node(tree);
    return formula.slots.length > 0 ? formula : testOf(slot, ANY_NODE);
  }

  private relation({ from, to, isNegated, sign, label, range }: RelationTree): QueryFormula {
    const { kind, most: farthest = 1 } = RELATIONS[sign.type]!;
    const [least = 1, most = farthest] = range?.map((leaf) => Number(this.clause.text(leaf))) ?? [];
    if (least < 1 || most < least)
      throw this.refuse(range![0], 'distance', 'a distance is at least 1, and the lower bound comes first');
    const name = label?.map((leaf) => this.clause.text(leaf)).join(':');
    if (label)
      this.mentions.push({
        role: kind === 'secondary' ? 'secondary label' : 'label',
        name: name!,
        site: this.clause.site(label[0]!),
      });
    const source = this.node(from);
    const target = this.node(to);
    return junction('and', [
      source.formula,
      target.formula,
      { kind: 'relation', relation: { kind, least, most, label: name }, isNegated, slots: [source.slot, target.slot] },
    ]);
  }

  private predicate({ name: leaf, args: [subject, ...rest] }: CallTree): QueryFormula {
    const name = this.clause.text(leaf);
    const numbers = rest.flatMap((arg) => (arg.kind === 'integer' ? Number(this.clause.text(arg.leaf)) : []));
    const counts = COUNTS.includes(name);
    if (subject?.kind !== 'node' || numbers.length < rest.length || !(counts ? [1, 2] : [0]).includes(numbers.length))
      throw this.refuse(leaf, 'argument', `${name} takes a node${counts ? ', and a number or two bounds' : ''}`);
    const { slot, formula } = this.node(subject);
    const test: NodeTest = counts
      ? { kind: name as 'arity' | 'tokenarity', least: numbers[0]!, most: numbers.at(-1)! }
      : name === 'discontinuous'
        ? { kind: 'not', part: { kind: 'continuous' } }
        : { kind: name as 'root' | 'continuous' };
    return junction('and', [formula, testOf(slot, test)]);
  }

  private call({ name, args }: CallTree): QueryFormula {
    const template = this.compiler.template(this.clause, name, args.length);
    const resolved = args.map((arg, index): CompiledNode => {
      const sort = template.sorts[index];
      if (arg.kind === 'integer')
        throw this.refuse(arg.leaf, 'argument', 'the argument of a template is a variable or a node');
      if (arg.identifier?.type === '<variable>' && !arg.isDescribed)
        return { slot: this.slot(arg.identifier, sort), formula: junction('and', []) };
      if (sort === undefined || sort === 'node') return this.node(arg);
      throw this.refuse(
        name,
        'argument',
        `argument ${index + 1} of this template is a ${sort}, so it has to be a variable`,
      );
    });
    const slots = new Map(resolved.map(({ slot }, index) => [index, slot]));
    const call: QueryFormula =
      template.body && sizeOf(template.body) <= MAX_INLINED_PARTS
        ? renameSlots(template.body, (slot) => remember(slots, slot, () => this.sorts.push(template.sorts[slot]) - 1))
        : { kind: 'call', template, slots: [...slots.values()] };
    return junction('and', [...resolved.map(({ formula }) => formula), call]);
  }
}

/**
 * Translates TIGER queries to formulas over numbered slots. `#np:[cat="NP"] > [pos="ART"]` becomes
 *
 *     and(test(0, cat is "NP"), test(1, pos is "ART"), dominance(0, 1))
 *
 * It throws a `Fault` at the first error.
 */
export class QueryCompiler {
  /** The features, values and labels that the queries name, so that they can be checked against the corpus. */
  readonly mentions: CorpusName[] = [];
  private readonly templates = new Map<string, QueryTemplate>();
  private depth = 0;

  constructor(readonly definitions: QueryDefinitions) {}

  query(clause: Clause<GraphTree>): TigerQuery {
    const scope = new ClauseScope(this, clause, []);
    const formula = scope.compileBody(clause.tree, undefined);
    const variables = [
      ...[...scope.named].map(([name, slot]) => ({ name, slot })),
      ...scope.unnamed.map((slot) => ({ slot })),
    ];
    return {
      formula,
      variables: variables
        .sort((a, b) => a.slot - b.slot)
        .map((each) => ({ ...each, sort: scope.sorts[each.slot] ?? 'node' })),
    };
  }

  /**
   * Compiles a template at its first call. A recursive call gets it while it still has no body, and so does not inline
   * it.
   */
  template(caller: Clause, name: Leaf, arity: number): QueryTemplate {
    const key = `${caller.text(name)}/${arity}`;
    const known = this.templates.get(key);
    const clauses = this.definitions.templates.get(key);
    if (known) return known;
    if (!clauses) throw this.unknownTemplate(caller, name, arity);
    if (++this.depth > MAX_TEMPLATE_DEPTH)
      throw new Fault(
        error('limit', `templates are nested deeper than the limit of ${MAX_TEMPLATE_DEPTH}`, caller.site(name)),
      );
    const template: QueryTemplate = { arity, sorts: Array.from({ length: arity }, () => undefined) };
    this.templates.set(key, template);
    const bodies = clauses.map((clause) => {
      const scope = new ClauseScope(this, clause, template.sorts);
      for (const [slot, leaf] of clause.tree.parameters.entries()) {
        const parameter = clause.text(leaf);
        if (scope.named.has(parameter))
          throw new Fault(error('variable', `${parameter} is a parameter twice`, clause.site(leaf)));
        scope.named.set(parameter, slot);
      }
      return scope.compileBody(clause.tree.body, clause.tree.name);
    });
    template.body = junction('or', bodies);
    this.depth--;
    return template;
  }

  private unknownTemplate(caller: Clause, leaf: Leaf, arity: number): Fault {
    const name = caller.text(leaf);
    const known = [...this.definitions.templates.values()].map(([clause]) => ({
      name: clause!.text(clause!.tree.name),
      arity: clause!.tree.parameters.length,
    }));
    const other = known.find((each) => each.name === name);
    const message = other
      ? `template '${name}' takes ${counted(other.arity, 'argument')}, not ${arity}`
      : `unknown predicate or template '${name}'${didYouMean(name, [...PREDICATES, ...known.map((each) => each.name)])}`;
    return new Fault(error('unknown-template', message, caller.site(leaf)));
  }
}
