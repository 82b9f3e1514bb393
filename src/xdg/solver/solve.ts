import type { Edge } from '../../graph/syntax-graph.js';
import type { Dimension } from '../grammar/grammar.js';
import type { Formula } from '../principles/formula.js';
import type { Assignment } from '../sat/assignment.js';
import { CdclSolver } from '../sat/cdcl-solver.js';
import { Circuit } from '../sat/circuit.js';
import { type Literal, TRUE, negate } from '../sat/literal.js';
import { type AttributeValues, describeAttributes } from './attribute-values.js';
import { FittingEntries, type FittingEntry } from './fitting-entries.js';
import { enforce } from './grounder.js';
import { LimitReached, MAX_PROBLEM_SIZE } from './limits.js';
import { Selection } from './selection.js';
import { type Sentence, Unknowns } from './unknowns.js';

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
  /** Whether an analysis tells which of the entries within a packed one fit. */
  readonly unpacksEntries: boolean;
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
  readonly nodes: readonly { readonly entries: readonly FittingEntry[]; readonly attributes: AttributeValues }[];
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
  const distinguishing = problem.splitsEntries ? unknowns.words.flatMap((word) => word.distinguishing()) : [];
  const entries = unknowns.words.flatMap((word) => word.entries.literals);
  const packed = unknowns.words.flatMap((word) => [...word.packed.values()]);
  const attributes = unknowns.attributes
    .flatMap((each) => [...each.values()])
    .flatMap(({ value }) =>
      value instanceof Selection ? value.literals : [...value.values()].flatMap((member) => [member, negate(member)]),
    );
  const essential = [
    ...distinguishing,
    ...graphs.flatMap(({ candidates }) => candidates.map(({ literal }) => literal)),
    ...unknowns.order.flat(),
  ];
  const packedValues = problem.unpacksEntries ? packed.flatMap(({ taken }) => [...taken.values()].flat()) : [];
  const details = [...entries, ...attributes, ...packedValues];
  const others = [...entries, ...attributes, ...packed.flatMap(({ steps }) => steps)];
  const solver = new CdclSolver(assignment, essential, others, tick);
  const fittingEntries = new FittingEntries(problem.unpacksEntries);
  const isTrue = (literal: Literal): boolean => assignment.values[literal]! > 0;

  const describe = (decisions: readonly Literal[]): Analysis => {
    const edges = graphs.map(({ dimension: { name, labels }, candidates }) => {
      const chosen = candidates.filter(({ literal }) => isTrue(literal));
      return [name, chosen.map(({ from, to, label }): Edge => [from + 1, to + 1, labels.names[label]!])] as const;
    });
    const { words } = problem.sentence;
    const positions = words.map(
      (_, node) => words.filter((__, other) => unknowns.precedes(other, node) === TRUE).length + 1,
    );
    const fitting = solver.possible(decisions, details);
    const admit = (literals: readonly Literal[]): boolean => solver.isSatisfiable([...decisions, ...literals]);
    const nodes = unknowns.words.map((word, node) => ({
      entries: fittingEntries.of(word, { fitting, admit }),
      attributes: describeAttributes(unknowns.attributes[node]!.values(), fitting),
    }));
    return { edges: new Map(edges), positions, nodes };
  };
  for (const decisions of solver.models()) yield () => describe(decisions);
}
