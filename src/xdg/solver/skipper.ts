import type { Atom, Formula, PwulTerm } from '../principles/formula.js';
import { ANY } from './graph-unknowns.js';
import type { GroundingContext, QuantifierScope } from './terms.js';

// Few edges survive the valencies. So a quantifier asks the graph whether a value is worth a look before it grounds
// its body for that value.

type GraphAtom = Atom & { kind: 'edge' | 'dom' };

/** Edges and paths without which a formula cannot have a truth value, for any values of the variables that it binds. */
function neededFor(formula: Formula, value: boolean): GraphAtom[] {
  if (formula.kind === 'not') return neededFor(formula.body, !value);
  if ('dimension' in formula) return value ? [formula] : [];
  if (formula.kind === (value ? 'some' : 'all')) return neededFor(formula.body, value);
  return formula.kind === (value ? 'and' : 'or') ? formula.parts.flatMap((part) => neededFor(part, value)) : [];
}

/** Gives the next value of the innermost variable, from `first`, for which `body` may have the truth value; or `end`. */
export type Skipper = (context: GroundingContext, first: number, end: number) => number;

export function compileSkipper(body: Formula, value: boolean, scope: QuantifierScope): Skipper {
  const own = scope.length - 1;
  const slotOf = (term: PwulTerm | undefined): number =>
    term?.kind === 'variable' ? scope.lastIndexOf(term.variable) : ANY;
  const neededEdges = neededFor(body, value)
    .filter(({ kind, args }) => kind === 'edge' || args.length === 3)
    .map(({ kind, args, dimension }) => ({
      graph: dimension.index,
      from: slotOf(args[0]),
      // Of a path, only the first edge is known.
      to: kind === 'edge' ? slotOf(args[1]) : ANY,
      label: slotOf(args[2]),
    }))
    .filter(({ from, to, label }) => from === own || to === own || label === own);

  return ({ unknowns, bound }, first, end) => {
    for (let candidate = first; candidate < end; candidate++) {
      bound[own] = candidate;
      let passed = 0;
      for (; passed < neededEdges.length; passed++) {
        const { graph, from, to, label } = neededEdges[passed]!;
        if (
          !unknowns.graphs[graph]!.mayHave(
            from < 0 ? ANY : bound[from]!,
            to < 0 ? ANY : bound[to]!,
            label < 0 ? ANY : bound[label]!,
          )
        )
          break;
      }
      if (passed === neededEdges.length) return candidate;
    }
    return end;
  };
}
