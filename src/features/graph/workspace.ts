import { Backtracker } from '../../support/backtracker.js';
import type { Site } from '../../syntax/clause.js';
import type { Clash, Reason } from './clash.js';
import { copy } from './copy.js';
import type { Collection } from './finish.js';
import { Identity } from './identity.js';
import { Budget, MAX_STEPS } from './limits.js';
import { Cell, type Constraint, Disjunction, NONE, type Node, type Open } from './node.js';

/** Is thrown often and never shown, so it does without the stack trace that makes an error slow. */
class Signal extends Error {
  constructor() {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super();
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Thrown when the outcome of a trial depends on which alternative of an older choice holds. */
export class Split extends Signal {
  constructor(
    readonly choice: Disjunction,
    /** The cases to tell apart, each a list of alternatives. */
    readonly cases: readonly (readonly Node[])[],
  ) {
    super();
  }
}

/** Likewise for an older recursive description, whose next step may have alternatives. */
export class Unfolding extends Signal {
  constructor(readonly node: Open) {
    super();
  }
}

/** The state of one evaluation: its choices, its budget, the trail of a running trial, and why it last failed. */
export class Workspace {
  readonly backtracker = new Backtracker();
  readonly identity = new Identity();
  budget = new Budget();
  clash: Clash | undefined;
  private trail: { cell: Cell; shared: boolean; waiting: readonly Constraint[] }[] | undefined;
  /** Nodes with a lower serial are older than the running trial. */
  private trialStart = 0;
  /** The constraints of the current attempt, whether or not its result still leads to them. */
  private constraints: Constraint[] = [];
  /** Those of them that watch the order. A trial sees the older ones too. */
  private orderWatchers: readonly Constraint[] = NONE;
  /** While a guard is being tried, no other wakes: each would try all the rest. */
  guardsAreOff = false;
  /** Set while guards are asked about a finished line, to which no node is added. */
  isLine = false;

  constructor(readonly maxSteps = MAX_STEPS) {}

  /** Starts an evaluation. `site` is blamed if it grows too large. */
  begin(site: Site): void {
    this.budget = new Budget(site, this.maxSteps);
    this.constraints = [];
    this.orderWatchers = NONE;
  }

  fail(reason: Reason): false {
    this.clash = { reason, path: [] };
    return false;
  }

  /** Notes that the last failure happened below `feature`. */
  failedAt(feature: string): false {
    this.clash!.path.push(feature);
    return false;
  }

  /** For a superclass, `inherited` is given the copied constraints, which then remember their origin. */
  copy(node: Node, inherited?: Constraint[]): Node {
    if (node.kind === 'constant') return node;
    const copied = new Map<Constraint, Constraint>();
    const result = copy(node, this.budget, copied);
    for (const [old, constraint] of copied) {
      this.track(constraint);
      constraint.origin = inherited?.push(constraint) ? (old.origin ?? old) : undefined;
    }
    return result;
  }

  track(constraint: Constraint): void {
    this.constraints.push(constraint);
    if (constraint.relation.watchesOrder) this.orderWatchers = [...this.watchers(), constraint];
  }

  watchers(): readonly Constraint[] {
    return this.orderWatchers.filter(({ relation, nodes }) => !relation.isSettled(nodes));
  }

  withoutGuards(step: () => boolean): boolean {
    const { guardsAreOff } = this;
    this.guardsAreOff = true;
    try {
      return step();
    } finally {
      this.guardsAreOff = guardsAreOff;
    }
  }

  get isInTrial(): boolean {
    return this.trail !== undefined;
  }

  /** What the running trial has done so far: the older cells that it has touched, and its new constraints. */
  trialChanges(): { older: Cell[]; added: readonly Constraint[] } {
    const cells = new Set(this.trail!.map(({ cell }) => cell));
    return { older: [...cells].filter((cell) => this.isOlderThanTrial(cell)), added: this.constraints };
  }

  /** To be called before a cell changes. */
  touch(cell: Cell): void {
    this.trail?.push({ cell, shared: cell.shared, waiting: cell.waiting });
  }

  /** To be called before a further arc leads to a node. */
  share(node: Node): void {
    if (node.kind === 'constant') return;
    this.touch(node);
    node.shared = true;
  }

  /** Inside a trial, an older choice stands for separate worlds, between which the trial may not pick. */
  isOlderThanTrial(cell: Cell): boolean {
    return cell.serial < this.trialStart;
  }

  /**
   * Copies of all distinct results of `build`, which must change no node but its own.
   * If there are none, `clash` is the failure of the attempt that came furthest.
   */
  collect(build: () => Node | null): Collection {
    const { constraints, orderWatchers, guardsAreOff } = this;
    this.guardsAreOff = false;
    const results: Node[] = [];
    let stranded: Constraint | undefined;
    let furthest: { clash: Clash | undefined; steps: number } | undefined;
    try {
      this.backtracker.explore(() => {
        const start = this.budget.spent;
        this.budget.spend();
        this.constraints = [];
        this.orderWatchers = NONE;
        const result = build();
        const steps = this.budget.spent - start;
        if (result) {
          const kept = new Map<Constraint, Constraint>();
          results.push(copy(result, this.budget, kept));
          stranded ??= this.constraints.find(
            (each) => !kept.has(each) && !each.relation.lasts && !each.relation.isSettled(each.nodes),
          );
        } else if (!furthest || steps > furthest.steps) {
          furthest = { clash: this.clash, steps };
        }
        return false;
      });
    } finally {
      this.constraints = constraints;
      this.orderWatchers = orderWatchers;
      this.guardsAreOff = guardsAreOff;
    }
    if (results.length === 0) this.clash = furthest?.clash;
    return { results: this.identity.distinct(results), stranded };
  }

  /** All results of `build`, packed into one node for the current attempt to go on with. */
  gather(build: () => Node | null): Node | null {
    const { results, stranded } = this.collect(build);
    if (stranded) this.track(stranded);
    return results.length === 1 ? this.copy(results[0]!) : this.pack(results);
  }

  /** One node for the results of `collect`, which it takes over; null if there are none. */
  pack(results: readonly Node[]): Node | null {
    if (results.length < 2) return results[0] ?? null;
    const flat = results.flatMap((each) => this.unpack(each));
    return new Disjunction(results[0]!.site, flat.length > results.length ? this.identity.distinct(flat) : flat);
  }

  /** The graphs that a packed node stands for, where the disjunction is at its root. */
  unpack(node: Node | null): readonly Node[] {
    return !node ? [] : node.kind === 'disjunction' && !node.shared ? node.alternatives : [node];
  }

  /**
   * Whether `test` holds for some sequence of its own choices. Whatever it binds is undone, unless it holds and `keep`
   * is set. May throw a `Split`.
   */
  trial(test: () => boolean, keep = false): boolean {
    const { trail, trialStart, constraints, orderWatchers } = this;
    this.trialStart = ++Cell.clock;
    try {
      return this.backtracker.explore(() => {
        const changes: NonNullable<typeof trail> = (this.trail = []);
        this.constraints = [];
        this.orderWatchers = orderWatchers;
        this.budget.spend();
        try {
          const holds = test();
          if (holds && keep) for (const change of changes.splice(0)) trail?.push(change);
          return holds;
        } finally {
          for (const { cell, shared, waiting } of changes.reverse()) {
            cell.forward = null;
            cell.shared = shared;
            cell.waiting = waiting;
          }
        }
      });
    } finally {
      this.trail = trail;
      this.trialStart = trialStart;
      this.constraints = constraints;
      this.orderWatchers = orderWatchers;
    }
  }
}
