// Choices are sliced at the root only. These functions remove whatever else branches on the way to some paths.
import { Chooser } from '../choose.js';
import type { Path } from '../instance.js';
import { type Resolved, ValueGraph } from '../value-graph.js';
import {
  type Choice,
  type NodeValue,
  type OpenConstraint,
  type StructureValue,
  type Value,
  carrying,
  choicesOf,
  constraintsOf,
  openValue,
} from '../value.js';
import { assemble } from './assemble.js';
import type { Focus } from './relevance.js';

/** The nodes that are looked into, each with a path to it. */
function nodesOnWay(graph: ValueGraph, { paths, isDeep }: Focus): Map<Resolved, Path> {
  const nodes = new Map<Resolved, Path>();
  for (const path of paths) {
    let node: Resolved | undefined = graph.resolve(graph.root);
    for (let depth = 0; node && depth < path.length + (isDeep ? 0 : 1); depth++) {
      if (!nodes.has(node)) nodes.set(node, path.slice(0, depth));
      node = depth < path.length ? graph.attribute(node, path[depth]!) : undefined;
    }
  }
  return nodes;
}

/** One value for each alternative of the first disjunction on the way; undefined if there is none. */
export function splitOnWay(value: Value, focus: Focus): Value[] | undefined {
  const graph = new ValueGraph(value);
  const disjunction = [...nodesOnWay(graph, focus).keys()].find((node) => node.kind === 'disjunction');
  return disjunction?.alternatives.map((alternative) =>
    graph.extract(value, (node) => (node === disjunction ? graph.resolve(alternative) : node)),
  );
}

/** What a structure says without its constraints and choices. */
function contentOf(graph: ValueGraph, structure: StructureValue): Resolved {
  const own = structure.constraints.find(({ name }) => name === 'is');
  if (own) return graph.resolve(own.args[0]!);
  if (structure.features.length + structure.type.length === 0) return openValue();
  return { ...structure, constraints: [], choices: [] };
}

const statementsOf = (value: Value): OpenConstraint[] => constraintsOf(value).filter(({ name }) => name !== 'is');

/** The same value, with the choices of the inner structures on the way moved up to its root. */
export function liftChoices(value: Value, focus: Focus): Value {
  if (value.kind !== 'structure') return value;
  const graph = new ValueGraph(value);
  const replacements = new Map<Resolved, Resolved>();
  const lift = (choice: Choice, path: Path): Choice => ({
    alternatives: choice.alternatives.map((each) => {
      if (each.kind === 'structure') replacements.set(each, contentOf(graph, each));
      const inner = choicesOf(each).map((nested) => lift(nested, path));
      return carrying(assemble([{ path, value: each }]) as NodeValue, statementsOf(each), inner);
    }),
  });

  let root: NodeValue = value;
  for (const [node, path] of nodesOnWay(graph, focus)) {
    if (node === value || node.kind !== 'structure' || node.choices.length === 0) continue;
    replacements.set(node, contentOf(graph, node));
    root = carrying(
      root,
      statementsOf(node),
      node.choices.map((choice) => lift(choice, path)),
    );
  }
  replacements.set(value, root);
  const lifted = root === value ? value : graph.extract(value, (node) => replacements.get(node) ?? node);
  const hasEquations = constraintsOf(lifted).some(({ name, args }) => name === 'same' && args.length > 1);
  return hasEquations ? new Chooser(lifted as StructureValue).choose([]) : lifted;
}
