import { abridged } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Path } from '../../features/value/instance.js';
import { printValue } from '../../features/value/print.js';
import { type Resolved, type ValueGraph, nameOf } from '../../features/value/value-graph.js';
import type { Value } from '../../features/value/value.js';
import type { Signature } from '../../types/signature.js';
import { type Domain, type XdgType, showType } from '../grammar/types.js';

/** Thrown for a value of the lexicon that does not fit the grammar's type at `path`. */
export class Misfit extends Error {
  constructor(
    readonly path: Path,
    message: string,
  ) {
    super(message);
  }
}

const SHOWN_LENGTH = 60;

/** Whether a name in the lexicon refers to this type of the grammar. `case` matches the types `case` and `id.case`. */
export function isNameOf(name: string, type: XdgType): boolean {
  return 'name' in type && (type.name === name || type.name?.endsWith(`.${name}`) === true);
}

export const isUnconstrained = (node: Resolved): boolean => node.kind === 'open' && node.excluded.length === 0;

/** Decides for one run of the translation what an instance leaves open. */
export interface Picker {
  /** Whether several fields of the entry reach a node. It must then have the same value in all of them. */
  isShared(node: Resolved): boolean;
  /** Picks one of the options. The pick is repeated whenever this node is read as the same `kind` of thing again. */
  pick<T>(node: Resolved, kind: string, options: readonly T[]): T;
}

/**
 * Reads an instance in order to make one XDG entry. An instance with `cat: (n \ v)` stands for two entries. A
 * backtracker runs the translation once for each, with a new reader, for which `decide` returns `n` in the first run
 * and `v` in the second. Within a run, the reader gives the same answer each time that it meets the same node.
 */
export class InstanceReader {
  constructor(
    readonly graph: ValueGraph,
    readonly picker: Picker,
    readonly signature: Signature | undefined,
  ) {}

  /** Whether a node is `top`: it has no value, excludes none, and has no set members. */
  saysNothing(node: Resolved): boolean {
    return (
      node.kind === 'open' && isUnconstrained(node) && (node.id === 0 || this.graph.order.members(node).length === 0)
    );
  }

  /** Commits to one alternative of a disjunction. */
  decide(value: Value): Resolved {
    let node = this.graph.resolve(value);
    while (node.kind === 'disjunction')
      node = this.graph.resolve(this.picker.pick(node, 'alternative', node.alternatives));
    return node;
  }

  /** All alternatives of a disjunction or, if it is shared, only the one that `decide` picks. */
  alternatives(value: Value): Resolved[] {
    const node = this.graph.resolve(value);
    if (node.kind !== 'disjunction') return [node];
    return this.picker.isShared(node)
      ? [this.decide(node)]
      : node.alternatives.flatMap((each) => this.alternatives(each));
  }

  /** The items of a list made of `first`, `rest` and `nil`, or of numbered attributes; undefined for anything else. */
  sequence(start: Resolved, allowNumbers = true): { item: Value; path: Path }[] | undefined {
    if (
      allowNumbers &&
      start.kind === 'structure' &&
      start.features.length > 0 &&
      start.features.every((name) => /^\d+$/.test(name))
    ) {
      const items = start.features.map((name, index) => ({ item: start.values[index]!, path: [name] }));
      return items.sort((a, b) => Number(a.path[0]) - Number(b.path[0]));
    }
    const items: { item: Value; path: Path }[] = [];
    for (let node: Resolved = start, path: Path = []; nameOf(node) !== 'nil'; path = [...path, 'rest']) {
      const item = this.graph.attribute(node, 'first');
      const rest = this.graph.attribute(node, 'rest');
      if (!item || !rest) return undefined;
      items.push({ item, path: [...path, 'first'] });
      node = this.decide(rest);
    }
    return items;
  }

  /** The constants of a domain that a name stands for: itself, or those that are its subtypes. */
  constants(name: string, domain: Domain): number[] {
    if (domain.names.includes(name)) return [domain.names.indexOf(name)];
    if (isNameOf(name, domain)) return [...domain.names.keys()];
    const hierarchy = this.signature?.hierarchy;
    const parts = name.split('&').map((part) => hierarchy?.named(part));
    return [...domain.names.keys()].filter((index) => {
      const type = hierarchy?.named(domain.names[index]!);
      return parts.every((part) => type && part && hierarchy!.subsumes(part, type));
    });
  }

  /** The error for a node that does not fit a type. `names` are the candidates for "did you mean". */
  misfit(node: Resolved, type: XdgType, path: Path, names: readonly string[] = []): Misfit {
    const found = abridged(printValue(this.graph.extract(node), Infinity), SHOWN_LENGTH);
    const name = nameOf(node);
    const suggestion = name === undefined ? '' : didYouMean(name, names);
    return new Misfit(path, `expected ${showType(type, 12)}, but found ${found}${suggestion}`);
  }
}

export function unknownAttribute(name: string, type: XdgType, path: Path, names: readonly string[]): Misfit {
  return new Misfit(
    [...path, name],
    `the type ${showType(type, 12)} has no place for this attribute${didYouMean(name, names)}`,
  );
}
