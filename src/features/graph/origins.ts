import { letterName } from '../../support/letter-name.js';
import type { Site } from '../../syntax/clause.js';
import { printPath } from '../../syntax/tokens.js';
import { printConstant, printName } from '../value/print.js';
import { sketch } from './clash.js';
import { type Graph, NONE, type Node, type Pending, choicesAmong, deref, pending, saysNothing } from './node.js';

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

/**
 * Lists all that a graph says, path by path, with the places in the sources that say it. Its choices are named A, B, …
 * in their order, and their alternatives A1, A2, ….
 *
 * @example
 * // agr: X & subj: agr: X & agr: case: nom
 * // { path: 'agr:case', value: 'nom', sites: [the site of nom] }
 * // { path: 'subj:agr', value: '= agr', sites: [] }
 */
export function originsOf({ root, loose }: Graph, notation = LEX4): Origin[] {
  const origins: Origin[] = [];
  let choiceCount = 0;

  const visit = (start: Node, path: string, scope: Scope): void => {
    const node = deref(start);
    const add = (value: string, sites: readonly Site[]): void => {
      origins.push({ path, value: scope.mark + value, sites });
    };
    if (scope.paths.has(node)) return add(`= ${scope.paths.get(node) || '(all)'}`, []);
    if (node.kind !== 'constant' && node.shared) scope.paths.set(node, path);
    if (node.kind === 'disjunction' && node.alternatives.some(hasParts)) {
      node.alternatives.forEach((each, index) => visitInOwnScope(each, NONE, `${path}[${index + 1}]`, scope.mark));
    } else if (node.kind === 'disjunction') {
      const value = node.alternatives.map((each) => sketch(each, printConstant)).join(' \\ ');
      add(
        value,
        node.alternatives.map(({ site }) => site),
      );
    } else if (node.kind === 'structure' && hasParts(node)) {
      if (node.type) add(notation.show(node), [node.site]);
      node.features.forEach((name, index) => visit(node.values[index]!, notation.step(path, name), scope));
    } else {
      add(notation.show(node), [node.site]);
    }
  };

  /** Lists the constraints on the nodes of a scope, and then the choices among `items`. */
  const visitPending = (items: readonly Pending[], path: string, scope: Scope): void => {
    const show = (arg: Node): string => scope.paths.get(deref(arg)) || sketch(deref(arg), printConstant);
    const choices = choicesAmong(items);
    // A node to which only choices lead gets a number in place of a path.
    for (const anchor of choices.flatMap(({ anchors }) => anchors.map(deref)))
      if (anchor.kind !== 'constant' && !scope.paths.has(anchor)) visit(anchor, `#${origins.length}`, scope);
    for (const { relation, nodes } of new Set([...scope.paths.keys()].flatMap(pending))) {
      const statement = relation.statement?.(nodes);
      if (!statement) continue;
      const value = `${scope.mark}# ${statement.name}(${statement.args.slice(0, 2).map(show).join(', ')})`;
      origins.push({ path, value, sites: [relation.site] });
    }
    for (const { anchors, alternatives } of choices) {
      const name = letterName(choiceCount++);
      alternatives.forEach(({ values, loose: inner }, index) => {
        const own: Scope = { paths: new Map(), mark: `${scope.mark}${name}${index + 1}: ` };
        for (const [at, value] of values.entries()) {
          const place = scope.paths.get(deref(anchors[at]!));
          if (!value || place === undefined) continue;
          const node = deref(value);
          // An anchor that is only referred to says nothing itself.
          if (saysNothing(node) && !own.paths.has(node)) own.paths.set(node, place);
        }
        for (const [at, value] of values.entries()) {
          const place = scope.paths.get(deref(anchors[at]!));
          if (value && place !== undefined && own.paths.get(deref(value)) !== place) visit(value, place, own);
        }
        visitPending(inner, path, own);
      });
    }
  };

  const visitInOwnScope = (node: Node, items: readonly Pending[], path: string, mark: string): void => {
    const scope: Scope = { paths: new Map(), mark };
    visit(node, path, scope);
    visitPending(items, path, scope);
  };
  visitInOwnScope(root, loose, notation.path, '');
  return origins;
}

/** A whole value or one alternative. */
interface Scope {
  /** The first path to each shared node. */
  readonly paths: Map<Node, string>;
  /** The alternatives that it holds in, such as `A1: `. */
  readonly mark: string;
}
