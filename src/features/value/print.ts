import { append, remember } from '../../support/collections.js';
import { QUOTED_ATOM, QUOTED_STRING, printPath, quoteAtom, quoteString } from '../../syntax/tokens.js';
import { describesSet } from '../order/precedence-graph.js';
import { type Resolved, ValueGraph } from './value-graph.js';
import {
  type ConstantValue,
  type NodeValue,
  type OpenConstraint,
  type Sort,
  type Value,
  constraintsOf,
} from './value.js';

/** Writes a constant. */
export type Spelling = (constant: { readonly sort: Sort; readonly text: string }) => string;

export const printConstant: Spelling = ({ sort, text }) =>
  sort === 'atom' ? quoteAtom(text) : sort === 'string' ? quoteString(text) : text;

/** A type by its parts. */
export function printName(parts: readonly string[]): string {
  return parts.length === 1 ? quoteAtom(parts[0]!) : `(${parts.map(quoteAtom).join(' & ')})`;
}

/** Operands joined by one operator. */
interface Group {
  readonly operator: '&' | '\\';
  readonly parts: readonly Part[];
}

/** A text, and the group in brackets that follows it. */
interface Part {
  readonly head: string;
  readonly group?: Group;
}

function partOf(head: string, group: Group): Part {
  const [only, second] = group.parts;
  return second ? { head, group } : { head: head + only!.head, group: only!.group };
}

function onOneLine({ operator, parts }: Group): string {
  return parts.map(({ head, group }) => head + (group ? `(${onOneLine(group)})` : '')).join(` ${operator} `);
}

const TOKEN = new RegExp(`${QUOTED_ATOM.source}|${QUOTED_STRING.source}|[\\p{L}\\p{M}\\p{N}_]+`, 'gu');

/** In the text of a guard. */
export const replaceVariables = (text: string, replace: (name: string) => string): string =>
  text.replace(TOKEN, (token) => (/^[\p{Lu}\p{Lt}_]/u.test(token) && token !== '_' ? replace(token) : token));

const word = (head: string): Part => ({ head });

/** Evaluates to top, whatever its text does. */
const aside = (text: string): Part => word(`# if(${text}, top, top, top)`);

class Printer {
  /** How often each node's variable has been written. */
  readonly mentions = new Map<Resolved, number>();
  private readonly names = new Map<Resolved, string>();
  private readonly defined = new Set<Resolved>();
  /** The conditions that are written as part of a node's value. */
  private readonly placed = new Map<Resolved, OpenConstraint[]>();
  private inTree: ReadonlySet<Resolved> | undefined;
  private guards = 0;

  constructor(
    private readonly graph: ValueGraph,
    private readonly spell: Spelling,
    private readonly needsVariable: (node: NodeValue) => boolean,
  ) {}

  group(value: Value): Group {
    const node = this.graph.resolve(value);
    if (node.kind === 'constant')
      return { operator: '&', parts: [word(this.spell({ sort: node.sort, text: node.text }))] };
    const parts = this.needsVariable(node) ? [word(this.variable(node))] : [];
    if (parts.length > 0 && this.defined.has(node)) return { operator: '&', parts };
    this.defined.add(node);
    const conditions = constraintsOf(node);
    const statements = conditions.filter((each) => !this.place(each));
    if (node.kind === 'open') {
      const negate = ({ sort, text }: ConstantValue): Part => word(`~${printConstant({ sort, text })}`);
      parts.push(...node.classes.map(quoteAtom).map(word), ...node.excluded.map(negate));
    } else if (node.kind === 'structure') {
      const { type, features, values } = node;
      parts.push(...type.map(quoteAtom).map(word));
      features.forEach((name, i) => parts.push(partOf(`${printPath([name])}: `, this.group(values[i]!))));
    } else {
      const choice: Group = { operator: '\\', parts: node.alternatives.map((each) => partOf('', this.group(each))) };
      if (parts.length === 0 && !this.placed.has(node)) return choice;
      parts.push({ head: '', group: choice });
    }
    for (const each of [...(this.placed.get(node) ?? []), ...statements]) parts.push(this.condition(each));
    for (const each of conditions.flatMap((condition) => this.needed(condition)))
      if (!this.defined.has(each) && !this.isInTree(each)) parts.push(aside(onOneLine(this.group(each))));
    return { operator: '&', parts: parts.length > 0 ? parts : [word('top')] };
  }

  private variable(node: Resolved): string {
    this.mentions.set(node, (this.mentions.get(node) ?? 0) + 1);
    return remember(this.names, node, () => `X${this.names.size + 1}`);
  }

  private isInTree(node: Resolved): boolean {
    return (this.inTree ??= this.graph.nodesInTree()).has(node);
  }

  /** The node whose value a condition is. */
  private targetOf({ name, args }: OpenConstraint): Resolved | undefined {
    const target = describesSet(name) ? args[0] : args[3];
    return target && this.graph.resolve(target);
  }

  private place(condition: OpenConstraint): boolean {
    const target = this.targetOf(condition);
    if (!target || target.kind === 'constant') return false;
    append(this.placed, target, condition);
    return true;
  }

  /** The nodes that a condition relies on, but does not spell out. */
  private needed(condition: OpenConstraint): Resolved[] {
    const bindings = condition.args[2];
    const nodes = bindings?.kind === 'structure' ? bindings.values.map((each) => this.graph.resolve(each)) : [];
    return [this.targetOf(condition), ...nodes]
      .filter((node) => node !== undefined)
      .filter((node) => node.kind !== 'constant');
  }

  private argument(value: Value): string {
    const node = this.graph.resolve(value);
    return node.kind !== 'constant' && this.isInTree(node) ? this.variable(node) : onOneLine(this.group(node));
  }

  private condition(condition: OpenConstraint): Part {
    const { name, args } = condition;
    if (name === 'is') return partOf('', this.group(args[0]!));
    if (args.length === 2)
      return word(
        `# ${name}(${args
          .slice(describesSet(name) ? 1 : 0)
          .map((each) => this.argument(each))
          .join(', ')})`,
      );
    const [subject, { text }, bindings, value] = args as [Value, ConstantValue, Resolved, Value?];
    const suffix = `_${++this.guards}`;
    const rename = (token: string): string => {
      const node = this.graph.attribute(bindings, token);
      return !node ? token + suffix : node.kind === 'constant' ? this.argument(node) : this.variable(node);
    };
    const call = `# ${name}(${this.argument(subject)}, ${replaceVariables(text, rename)})`;
    return value?.kind === 'constant' ? aside(`${this.argument(value)} & ${call}`) : word(call);
  }
}

function layOut(group: Group, indent: string, width: number): string {
  const line = onOneLine(group);
  if (indent.length + line.length <= width) return indent + line;
  const lines = group.parts.map(({ head, group: inner }) => {
    const flat = indent + head + (inner ? `(${onOneLine(inner)})` : '');
    if (!inner || flat.length + 2 <= width) return flat;
    return `${indent}${head}(\n${layOut(inner, `${indent}  `, width)}\n${indent})`;
  });
  return lines.join(` ${group.operator}\n`);
}

/** A value as a LeX4 expression that evaluates to it. Shared nodes become the variables `X1`, `X2` and so on. */
export function printValue(value: Value, width = 100, spell = printConstant): string {
  const graph = new ValueGraph(value);
  const draft = new Printer(graph, spell, (node) => node.id !== 0);
  const group = draft.group(value);
  // Conditions can leave a variable alone, or need one for a node that has no id.
  const isRight = [...draft.mentions].every(([node, count]) => count > 1 && node.kind !== 'constant' && node.id !== 0);
  const needsVariable = (node: NodeValue): boolean => (draft.mentions.get(node) ?? 0) > (node.id === 0 ? 0 : 1);
  return layOut(isRight ? group : new Printer(graph, spell, needsVariable).group(value), '', width);
}
