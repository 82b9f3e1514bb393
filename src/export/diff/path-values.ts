import type { Path } from '../../features/value/instance.js';
import { printValue } from '../../features/value/print.js';
import { type Resolved, ValueGraph } from '../../features/value/value-graph.js';
import type { Value } from '../../features/value/value.js';
import { append, compareText } from '../../support/collections.js';
import { quoteAtom, showPath } from '../../syntax/tokens.js';
import { nameLikeAtom } from './keys.js';

export const NOTHING = '(nothing)';
const TOP = 'top';

/** A path, and one thing that it may have. */
interface Fact {
  readonly path: string;
  readonly text: string;
}

/** The facts of all alternatives. A path that only some of them have gets `otherwise` too. */
function either(alternatives: readonly Fact[][], own: string, otherwise: (path: string) => readonly Fact[]): Fact[] {
  const pathSets = alternatives.map((facts) => new Set(facts.map(({ path }) => path)));
  const all = new Set(alternatives.flat().map(({ path }) => path));
  const lacking = [...all].filter((path) => path !== own && pathSets.some((paths) => !paths.has(path)));
  return [...alternatives.flat(), ...lacking.flatMap(otherwise)];
}

const absent = (path: string): Fact[] => [{ path, text: NOTHING }];

/** Where an alternative says something, it stands in for what its structure says there. */
function withChoices(own: readonly Fact[], choices: readonly Fact[][][], at: string): Fact[] {
  const known = new Map<string, Fact[]>();
  for (const fact of own) append(known, fact.path, fact);
  const added = choices.flatMap((alternatives) => either(alternatives, at, (path) => known.get(path) ?? absent(path)));
  const telling = added.filter(({ path, text }) => path !== at || text !== TOP);
  const touched = new Set(telling.map(({ path }) => path));
  const isRefined = ({ path, text }: Fact): boolean =>
    touched.has(path) || (text === TOP && telling.some((fact) => fact.path.startsWith(`${path}:`)));
  return [...own.filter((fact) => !isRefined(fact)), ...telling];
}

/** For each path, what it has in any reading, as text. A shared node is listed under its first path only. */
export function pathValuesOf(value: Value): Map<string, string> {
  const graph = new ValueGraph(value);
  const firstPaths = new Map<Resolved, string>();
  const argument = (arg: Value): string =>
    firstPaths.get(graph.resolve(arg)) ?? printValue(graph.extract(arg), Infinity);

  const visit = (part: Value, steps: Path): Fact[] => {
    const node = graph.resolve(part);
    const path = showPath(steps);
    if (firstPaths.has(node)) return [{ path, text: `= ${firstPaths.get(node)}` }];
    if (node.kind !== 'constant' && node.id !== 0) firstPaths.set(node, path);
    const factsOf = (alternatives: readonly Value[]): Fact[][] => alternatives.map((each) => visit(each, steps));
    if (node.kind === 'disjunction') return either(factsOf(node.alternatives), path, absent);
    const name = node.kind === 'constant' ? undefined : nameLikeAtom(node);
    if (name !== undefined) return [{ path, text: quoteAtom(name) }];
    if (node.kind !== 'structure') return [{ path, text: printValue(graph.extract(node)) }];

    const facts = node.features.flatMap((feature, index) => visit(node.values[index]!, [...steps, feature]));
    if (node.type.length > 0) facts.unshift({ path, text: node.type.join(' & ') });
    for (const constraint of node.constraints)
      facts.push({ path: `# ${constraint.name}(${constraint.args.map(argument).join(', ')})`, text: 'holds' });
    const choices = node.choices.map(({ alternatives }) => factsOf(alternatives));
    return choices.length > 0 ? withChoices(facts, choices, path) : facts;
  };

  const texts = new Map<string, string[]>();
  for (const { path, text } of visit(value, [])) append(texts, path, text);
  return new Map([...texts].map(([path, all]) => [path, [...new Set(all)].sort(compareText).join(' \\ ')]));
}
