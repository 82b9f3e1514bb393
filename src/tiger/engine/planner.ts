import { append } from '../../support/collections.js';
import { reachable } from '../../support/digraph.js';
import type { Formula } from '../formula.js';
import { fanOut } from './relations.js';
import { type Machine, type Run, type Step, atomStep } from './steps.js';

type Slots = ReadonlySet<number>;

const conjunctsOf = (formula: Formula): readonly Formula[] => (formula.kind === 'and' ? formula.parts : [formula]);

/** The slots that have a value after a formula, whichever way it has held. */
function boundBy(formula: Formula): readonly number[] {
  if (formula.kind === 'call') return [];
  if (!('parts' in formula)) return formula.slots;
  const each = formula.parts.map(boundBy);
  return formula.kind === 'and' ? each.flat() : each[0]!.filter((slot) => each.every((slots) => slots.includes(slot)));
}

/** The groups of conjuncts that unbound slots hold together. */
function groupsOf(conjuncts: readonly Formula[], bound: Slots): Formula[][] {
  const users = new Map<number, Formula[]>();
  for (const each of conjuncts) for (const slot of each.slots) if (!bound.has(slot)) append(users, slot, each);
  const taken = new Set<Formula>();
  return conjuncts.flatMap((start) => {
    if (taken.has(start)) return [];
    const neighbours = ({ slots }: Formula): Formula[] =>
      slots.flatMap((slot) => {
        const found = users.get(slot) ?? [];
        users.delete(slot);
        return found;
      });
    const group = [...reachable([start], neighbours)];
    for (const each of group) taken.add(each);
    return [group];
  });
}

const sequence =
  (steps: readonly Step[]): Step =>
  (next) =>
    steps.reduceRight((rest, step) => step(rest), next);

/** One solution is enough where nothing later looks at it. */
const once =
  (step: Step): Step =>
  (next) => {
    const holds = step(() => true);
    return () => holds() && next();
  };

/** Orders the joins of a formula. A disjunction stays where it is, and its branches share what follows them. */
export class Planner {
  private readonly graphSize: number;

  constructor(
    private readonly machine: Machine,
    private readonly call: (formula: Formula & { kind: 'call' }) => Step,
  ) {
    const { nodes, graphs } = machine.segment.head;
    this.graphSize = nodes / graphs;
  }

  /** Each way to bind the `wanted` slots is gone through at least once. */
  plan(formula: Formula, wanted: Iterable<number>): Step {
    return this.conjunction(conjunctsOf(formula), new Set(), new Set(wanted));
  }

  private conjunction(conjuncts: readonly Formula[], bound: Slots, wanted: Slots): Step {
    const groups = groupsOf(conjuncts, bound).map((group) => {
      const isSeen = group.some(({ slots }) => slots.some((slot) => wanted.has(slot) && !bound.has(slot)));
      const costs = group.map((each) => this.cost(each, bound));
      const cost = Math.min(...costs);
      return { group, isSeen, cost, first: group[costs.indexOf(cost)]! };
    });
    groups.sort((a, b) => Number(a.isSeen) - Number(b.isSeen) || a.cost - b.cost);
    const steps = groups.map(({ group, isSeen, first }) => {
      const rest = group.filter((each) => each !== first);
      const head = this.single(first, bound, new Set([...wanted, ...rest.flatMap(({ slots }) => slots)]));
      const all = sequence([head, this.conjunction(rest, new Set([...bound, ...boundBy(first)]), wanted)]);
      return isSeen ||
        (rest.length === 0 &&
          !('parts' in first) &&
          first.kind !== 'call' &&
          first.slots.every((slot) => bound.has(slot)))
        ? all
        : once(all);
    });
    return sequence(steps);
  }

  private single(formula: Formula, bound: Slots, wanted: Slots): Step {
    if (formula.kind === 'call') return this.call(formula);
    if (!('parts' in formula)) return atomStep(this.machine, formula);
    if (formula.kind === 'and') return this.conjunction(formula.parts, bound, wanted);
    const branches = formula.parts.map((part) => this.conjunction(conjunctsOf(part), bound, wanted));
    return (next) => {
      const runs = branches.map((branch) => branch(next));
      return (): ReturnType<Run> => runs.some((run) => run());
    };
  }

  /** A guess at the number of solutions, given the bound slots. */
  private cost(formula: Formula, bound: Slots): number {
    const size = this.graphSize;
    const [hasFirst, hasSecond] = formula.slots.map((slot) => bound.has(slot));
    if (formula.slots.every((slot) => bound.has(slot))) return formula.kind === 'test' ? 0 : 0.001;
    switch (formula.kind) {
      case 'test':
        return size * this.machine.tests.share(formula.test) + (bound.size > 0 ? size / 4 : 0.002);
      case 'value':
      case 'record':
        if (formula.kind === 'value' && formula.isNegated && !hasSecond) return size ** 3;
        return hasFirst ? 0.5 : size;
      case 'relation':
        if (formula.isNegated) return hasFirst || hasSecond ? 2 * size : 2 * size ** 2;
        return hasFirst || hasSecond
          ? fanOut(formula.relation, hasFirst!, size)
          : size * Math.max(1, fanOut(formula.relation, true, size));
      case 'call':
        return size / 2;
      case 'and':
        return Math.min(size ** 3, ...formula.parts.map((part) => this.cost(part, bound)));
      case 'or':
        return formula.parts.reduce((sum, part) => sum + this.cost(part, bound), 1);
    }
  }
}
