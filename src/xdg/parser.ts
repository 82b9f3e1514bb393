import type { XdgGrammar } from './grammar/grammar.js';
import { optimise, stageOf } from './principles/optimiser.js';
import type { PrincipleUse, Theory } from './principles/theory.js';
import { Assignment } from './sat/assignment.js';
import { type Analysis, LimitReached, type Problem, solve } from './solver/solve.js';
import type { Sentence } from './solver/unknowns.js';

export interface ParseRequest {
  /** Each must be in the lexicon. */
  readonly words: readonly string[];
  /** Takes the words as a bag, and finds their orders too. */
  readonly generate?: boolean;
  /** What is known of the analysis beforehand. */
  readonly given?: PrincipleUse;
  readonly max?: number;
  readonly countOnly?: boolean;
  readonly why?: boolean;
  readonly isTimeUp?: () => boolean;
}

export interface ParseOutcome {
  readonly count: number;
  /** Empty if they were only counted. */
  readonly analyses: readonly Analysis[];
  /** What ended the work early. With `max`, there are more analyses. */
  readonly stopped?: 'max' | 'time' | 'size' | 'error';
  /** Principles that together allow no analysis. Unless the work was stopped, none of them can be left out. */
  readonly culprits?: readonly PrincipleUse[];
}

function compareAnalyses(a: Analysis, b: Analysis): number {
  const [first, second] = [a, b].map(({ positions, edges }) => [
    ...positions,
    ...[...edges.values()].flatMap((list) => [...list.flat(), 0]),
  ]);
  const at = first!.findIndex((each, index) => each !== second![index]);
  return at < 0 ? 0 : first![at]! < second![at]! ? -1 : 1;
}

/** Finds the analyses that a grammar gives to sentences. */
export class XdgParser {
  private readonly vocabulary: readonly string[];
  private readonly assignment = new Assignment();
  private readonly constraints: Problem['constraints'];

  constructor(
    readonly grammar: XdgGrammar,
    readonly theory: Theory,
    private readonly prepare = optimise,
  ) {
    this.vocabulary = [...grammar.lexicon.entries.keys()];
    this.constraints = this.constraintsOf(theory.uses);
  }

  parse({
    words,
    generate = false,
    given,
    max = Infinity,
    countOnly,
    why,
    isTimeUp = () => false,
  }: ParseRequest): ParseOutcome {
    const sentence: Sentence = {
      words,
      entries: words.map((word) => this.grammar.lexicon.lookUp(word)),
      isUnordered: generate,
    };
    const constraints = [...this.constraintsOf(given ? [given] : []), ...this.constraints];
    const problem: Problem = {
      ...this.theory,
      sentence,
      constraints,
      vocabulary: this.vocabulary,
      isTimeUp,
      assignment: this.assignment,
    };
    const analyses: Analysis[] = [];
    let count = 0;
    let stopped: ParseOutcome['stopped'];
    let culprits: PrincipleUse[] | undefined;
    try {
      for (const describe of solve(problem)) {
        if (count === max) stopped = 'max';
        if (stopped) break;
        if (!countOnly) analyses.push(describe());
        count++;
      }
      if (count === 0 && why)
        this.minimiseCulprits((culprits = [...(given ? [given] : []), ...this.theory.uses]), problem);
    } catch (thrown) {
      if (!(thrown instanceof LimitReached)) throw thrown;
      stopped = thrown.limit;
    }
    return { count, analyses: analyses.sort(compareAnalyses), stopped, culprits };
  }

  private constraintsOf(uses: readonly PrincipleUse[]): Problem['constraints'] {
    return this.prepare(
      uses.flatMap((use) => use.constraints),
      this.theory.graphs,
    );
  }

  /** Takes uses out of the list for as long as the rest allow no analysis. */
  private minimiseCulprits(culprits: PrincipleUse[], problem: Problem): void {
    const tryWithout = (suspects: readonly PrincipleUse[]): void => {
      const rest = culprits.filter((use) => !suspects.includes(use));
      if (solve({ ...problem, constraints: this.constraintsOf(rest) }).next().done) {
        culprits.splice(0, Infinity, ...rest);
      } else if (suspects.length > 1) {
        tryWithout(suspects.slice(suspects.length >> 1));
        tryWithout(suspects.slice(0, suspects.length >> 1));
      }
    };
    // Those that are grounded first keep the trials small, so they are the last to go.
    const stage = (use: PrincipleUse): number => Math.min(...this.constraintsOf([use]).map(stageOf));
    tryWithout(
      culprits
        .map((use) => [use, stage(use)] as const)
        .sort((a, b) => a[1] - b[1])
        .map(([use]) => use),
    );
  }
}
