import { BUILTINS, type Builtin } from '../rules/builtins.js';
import { templateKey } from '../rules/term.js';

/** A register by its index, or a text. */
export type Operand = number | string;

/** A look at the texts of constants. */
export type TextOperation =
  | { readonly kind: 'apply'; readonly builtin: Builtin; readonly first: Operand; readonly second: Operand }
  | { readonly kind: 'load' | 'pin'; readonly first: Operand };

/** What a step has found out. */
export type Observation = number | string | null;

/** A point in the tree of all that realisations have observed so far. */
export class Branch<Result> {
  /** What the evaluator does next from here, or what it ends with. */
  step: TextOperation | undefined = undefined;
  result: Result | undefined = undefined;
  // Most branches have one successor, which then costs no map.
  private key: Observation = null;
  private first: Branch<Result> | undefined = undefined;
  private others: Map<Observation, Branch<Result>> | undefined = undefined;

  after(observation: Observation): Branch<Result> {
    if (!this.first) {
      this.key = observation;
      return (this.first = new Branch());
    }
    if (this.key === observation) return this.first;
    let next = this.others?.get(observation);
    if (!next) (this.others ??= new Map()).set(observation, (next = new Branch()));
    return next;
  }
}

/** A built-in goes by its template key. */
type PlainStep = readonly [kindOrBuiltin: string, first: Operand, second?: Operand];

/** One way through the tree as plain data: the steps, and the observations before, between and after them. */
export type Trace = readonly (Observation | PlainStep)[];

export function plainStep(step: TextOperation): PlainStep {
  if (step.kind !== 'apply') return [step.kind, step.first];
  return [templateKey(step.builtin.name, step.builtin.parameters.length), step.first, step.second];
}

function stepOf([kind, first, second = '']: PlainStep): TextOperation {
  if (kind === 'load' || kind === 'pin') return { kind, first };
  return { kind: 'apply', builtin: BUILTINS.get(kind)!, first, second };
}

const isStep = (item: Trace[number]): item is PlainStep => Array.isArray(item);

/** A tree of this one way. */
export function branchesOf<Result>(trace: Trace): [root: Branch<Result>, end: Branch<Result>] {
  const root = new Branch<Result>();
  let at = root;
  for (const item of trace) {
    if (isStep(item)) at.step = stepOf(item);
    else at = at.after(item);
  }
  return [root, at];
}

/** What is observed before any step: all that a base's own definitions tell. */
export function openingOf(trace: Trace): Trace {
  const end = trace.findIndex(isStep);
  return end < 0 ? trace : trace.slice(0, end);
}
