import type { Edge } from '../../graph/syntax-graph.js';
import type { Dimension } from '../grammar/grammar.js';
import type { LexicalEntry } from '../grammar/lexicon.js';
import type { Formula } from '../principles/formula.js';
import type { Assignment } from '../sat/assignment.js';
import { CdclSolver } from '../sat/cdcl-solver.js';
import { Circuit } from '../sat/circuit.js';
import { type Literal, TRUE, negate } from '../sat/literal.js';
import { type AttributeValues, describeAttributes } from './attribute-values.js';
import { enforce } from './grounder.js';
import { Selection } from './selection.js';
import { type Sentence, Unknowns } from './unknowns.js';

/** The limit on `Assignment.size` for one sentence. A problem of that size takes up to about 1 GB. */
export const MAX_PROBLEM_SIZE = 20_000_000;
const TICKS_PER_LIMIT_CHECK = 256;

/** One sentence, and what the grammar demands of it. */
export interface Problem {
  readonly sentence: Sentence;
  /** In the order in which they are to be grounded. */
  readonly constraints: readonly Formula[];
  /** The dimensions that have edges. */
  readonly graphs: readonly Dimension[];
  /** Whether analyses that differ only in their entries count as different. */
  readonly splitsEntries: boolean;
  /** The words that a quantifier over words ranges over. */
  readonly vocabulary: readonly string[];
  readonly isTimeUp: () => boolean;
  /** It is cleared first. Passing the same one for each sentence reuses its memory. */
  readonly assignment: Assignment;
}

export interface Analysis {
  readonly edges: ReadonlyMap<string, readonly Edge[]>;
  /** For each word of the input, its position in the analysis, from 1. */
  readonly positions: readonly number[];
  /** For each word, the entries and attribute values that it has in some model with these edges. */
  readonly nodes: readonly { readonly entries: readonly LexicalEntry[]; readonly attributes: AttributeValues }[];
}

/** Thrown when a limit ends the work on a sentence. */
export class LimitReached extends Error {
  constructor(readonly limit: 'time' | 'size') {
    super();
  }
}

/** Turns the constraints into clauses. Each is propagated at once, so that the later ones have fewer cases. */
function ground({ sentence, constraints, graphs, vocabulary, isTimeUp, assignment }: Problem): {
  unknowns: Unknowns;
  tick: () => void;
} {
  const { length } = sentence.words;
  const labels = graphs.reduce((sum, { labels: { names } }) => sum + names.length, 0);
  if (length ** 2 * (labels + (sentence.isUnordered ? length : 0)) > MAX_PROBLEM_SIZE) throw new LimitReached('size');
  assignment.clear();
  const unknowns = new Unknowns(new Circuit(assignment), sentence, graphs, vocabulary);
  let steps = 0;
  const tick = (): void => {
    if (++steps % TICKS_PER_LIMIT_CHECK !== 0) return;
    if (assignment.size > MAX_PROBLEM_SIZE) throw new LimitReached('size');
    if (isTimeUp()) throw new LimitReached('time');
  };
  for (const constraint of constraints) {
    enforce(constraint, { unknowns, tick });
    if (!assignment.propagate()) break;
  }
  return { unknowns, tick };
}

/**
 * Yields a function for each analysis, which works out its details. That takes further searches, so a caller that only
 * counts does not call it. It must be called before the next analysis is asked for.
 */
export function* solve(problem: Problem): Generator<() => Analysis> {
  const { unknowns, tick } = ground(problem);
  const { assignment } = unknowns.circuit;
  if (assignment.conflict) return;
  const graphs = problem.graphs.map((dimension) => ({
    dimension,
    candidates: unknowns.graphs[dimension.index]!.candidates(),
  }));
  const entries = unknowns.entries.flatMap(({ literals }) => literals);
  const attributes = unknowns.attributes
    .flatMap((each) => [...each.values()])
    .flatMap(({ value }) =>
      value instanceof Selection ? value.literals : [...value.values()].flatMap((member) => [member, negate(member)]),
    );
  const essential = [
    ...(problem.splitsEntries ? entries : []),
    ...graphs.flatMap(({ candidates }) => candidates.map(({ literal }) => literal)),
    ...unknowns.order.flat(),
  ];
  const details = [...entries, ...attributes];
  const solver = new CdclSolver(assignment, essential, details, tick);
  const isTrue = (literal: Literal): boolean => assignment.values[literal]! > 0;

  const describe = (decisions: readonly Literal[]): Analysis => {
    const edges = graphs.map(({ dimension: { name, labels }, candidates }) => {
      const chosen = candidates.filter(({ literal }) => isTrue(literal));
      return [name, chosen.map(({ from, to, label }): Edge => [from + 1, to + 1, labels.names[label]!])] as const;
    });
    const { words, entries: candidates } = problem.sentence;
    const positions = words.map(
      (_, node) => words.filter((__, other) => unknowns.precedes(other, node) === TRUE).length + 1,
    );
    const fitting = solver.possible(decisions, details);
    const nodes = unknowns.entries.map(({ literals }, node) => ({
      entries: candidates[node]!.filter((_, index) => fitting.has(literals[index]!)),
      attributes: describeAttributes(unknowns.attributes[node]!.values(), fitting),
    }));
    return { edges: new Map(edges), positions, nodes };
  };
  for (const decisions of solver.models()) yield () => describe(decisions);
}
