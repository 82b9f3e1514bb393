import type { Site } from '../../syntax/clause.js';
import { printPath } from '../../syntax/tokens.js';
import { printConstant, printName } from '../value/print.js';
import { sketch } from './clash.js';
import { type Node, deref, pending } from './node.js';

/** One thing that a structure says, and where that was written. */
export interface Origin {
  /** An alternative that is a structure has its number in brackets: `agr[2]:case`. */
  readonly path: string;
  readonly value: string;
  /** None for a path that shares the value of an earlier one. */
  readonly sites: readonly Site[];
}

const hasParts = (node: Node): boolean => node.kind === 'structure' && node.features.length > 0;

/** How paths and values are written. `path` is that of the root. */
export interface Notation {
  readonly path: string;
  readonly step: (path: string, attribute: string) => string;
  /** Of a structure with features, only its type is wanted. */
  readonly show: (node: Node) => string;
}

const LEX4: Notation = {
  path: '',
  step: (path, attribute) => `${path && `${path}:`}${printPath([attribute])}`,
  show: (node) => (node.kind === 'structure' ? printName(node.type!.parts) : sketch(node, printConstant)),
};

export function originsOf(root: Node, notation = LEX4): Origin[] {
  const origins: Origin[] = [];
  const visit = (start: Node, path: string, seen: Map<Node, string>): void => {
    const node = deref(start);
    if (seen.has(node)) return void origins.push({ path, value: `= ${seen.get(node)}`, sites: [] });
    if (node.kind !== 'constant' && node.shared) seen.set(node, path);
    if (node.kind === 'disjunction' && node.alternatives.some(hasParts)) {
      node.alternatives.forEach((each, index) => whole(each, `${path}[${index + 1}]`));
    } else if (node.kind === 'disjunction') {
      const value = node.alternatives.map((each) => sketch(each, printConstant)).join(' \\ ');
      origins.push({ path, value, sites: node.alternatives.map(({ site }) => site) });
    } else if (node.kind === 'structure' && hasParts(node)) {
      if (node.type) origins.push({ path, value: notation.show(node), sites: [node.site] });
      node.features.forEach((name, index) => visit(node.values[index]!, notation.step(path, name), seen));
    } else {
      origins.push({ path, value: notation.show(node), sites: [node.site] });
    }
  };
  const whole = (node: Node, path: string): void => {
    const seen = new Map<Node, string>();
    visit(node, path, seen);
    const show = (arg: Node): string => seen.get(deref(arg)) || sketch(deref(arg), printConstant);
    for (const { relation, nodes } of new Set([...seen.keys()].flatMap(pending))) {
      const statement = relation.statement?.(nodes);
      if (statement)
        origins.push({
          path,
          value: `# ${statement.name}(${statement.args.slice(0, 2).map(show).join(', ')})`,
          sites: [relation.site],
        });
    }
  };
  whole(root, notation.path);
  return origins;
}
