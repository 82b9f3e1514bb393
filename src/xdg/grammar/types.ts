import { error, grouped } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Clause, Leaf, Site } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import type { DeftypeTree, TypeTree } from '../syntax/tree.js';

/** The values of a tuple type, and the members of a set of integers, stay below this. */
export const MAX_VALUES = 100_000;

interface Named {
  /** From the first `deftype` that gave it one. It plays no part in comparing types. */
  readonly name?: string;
}

export interface Domain extends Named {
  readonly kind: 'domain';
  /** Sorted, so that domains with the same constants are one type. */
  readonly names: readonly string[];
}

export interface RecordType extends Named {
  readonly kind: 'record';
  readonly fields: readonly string[];
  readonly types: readonly XdgType[];
  /** For a vector or a valency: the domain that its fields are. */
  readonly key?: Domain;
}

export interface SetType {
  readonly kind: 'set';
  readonly element: XdgType;
  /** Conjunction intersects such sets, and unites the others. */
  readonly intersective: boolean;
}

export type XdgType =
  | Domain
  | RecordType
  | SetType
  | (Named & { readonly kind: 'tuple'; readonly parts: readonly XdgType[] })
  | { readonly kind: 'list'; readonly element: XdgType }
  | { readonly kind: 'int' | 'string' | 'card' | 'node' };

export const [INT, STRING, CARD, NODE] = (['int', 'string', 'card', 'node'] as const).map((kind) => ({ kind })) as [
  XdgType,
  XdgType,
  XdgType,
  XdgType,
];

export const domainOf = (names: Iterable<string>): Domain => ({ kind: 'domain', names: [...new Set(names)].sort() });
export const setOf = (element: XdgType, intersective = false): SetType => ({ kind: 'set', element, intersective });
export const BOOL = domainOf(['false', 'true']);
export const EMPTY_RECORD: RecordType = { kind: 'record', fields: [], types: [] };

/** The number of values of a domain or of a tuple of such; Infinity for any other type. */
export function sizeOf(type: XdgType): number {
  if (type.kind === 'domain') return type.names.length;
  return type.kind === 'tuple' ? type.parts.reduce((product, part) => product * sizeOf(part), 1) : Infinity;
}

/** A type as it would be written. Two types with the same full text hold the same values. */
export function showType(type: XdgType, most = 6): string {
  const list = (items: readonly string[]): string =>
    [...items.slice(0, most), ...(items.length > most ? ['…'] : [])].join(' ');
  const show = (inner: XdgType): string => showType(inner, most);
  switch (type.kind) {
    case 'domain':
      return `{${list(type.names)}}`;
    case 'set':
    case 'list':
      return `${type.kind}(${show(type.element)})`;
    case 'tuple':
      return `tuple(${type.parts.map(show).join(' ')})`;
    case 'record':
      if (!type.key || type.types.length === 0)
        return `{${list(type.fields.map((name, i) => `${name}: ${show(type.types[i]!)}`)) || ':'}}`;
      return type.types[0] === CARD ? `valency(${show(type.key)})` : `vec(${show(type.key)} ${show(type.types[0]!)})`;
    default:
      return type.kind;
  }
}

export function sameType(a: XdgType, b: XdgType): boolean {
  return a === b || showType(a, Infinity) === showType(b, Infinity);
}

export function typeError(message: string, site: Site): Fault {
  return new Fault(error('type', message, site));
}

/** The index of a name in a domain or among a record's fields. */
export function indexIn(names: readonly string[], name: string, what: string, site: Site): number {
  const index = names.indexOf(name);
  if (index >= 0) return index;
  const others =
    didYouMean(name, names) || (names.length > 0 ? `; expected one of ${showType({ kind: 'domain', names }, 12)}` : '');
  throw new Fault(error('unknown-name', `unknown ${what} '${name}'${others}`, site));
}

/** What `label(D)` and `tv(T)` mean where a type is written. */
export type RelativeTypes = (kind: 'label' | 'tv', name: string, site: Site) => XdgType;

const ARITIES: Record<string, number> = { set: 1, iset: 1, list: 1, valency: 1, vec: 2 };
const SIMPLE: Record<string, XdgType> = {
  int: INT,
  ints: setOf(INT),
  string: STRING,
  word: STRING,
  card: CARD,
  bool: BOOL,
  node: NODE,
};

/** Named types, which may be defined in any order. */
export class TypeTable {
  private readonly definitions = new Map<
    string,
    { clause: Clause; tree: DeftypeTree; type?: XdgType | 'in progress' }
  >();

  /** `outer` is asked for the names that this table lacks. */
  constructor(private readonly outer?: TypeTable) {}

  define(clause: Clause, tree: DeftypeTree): void {
    const name = clause.text(tree.name);
    const first = this.definitions.get(name);
    if (!first) return void this.definitions.set(name, { clause, tree });
    const related = [{ message: 'it is first defined here', at: first.clause.site(first.tree.name) }];
    throw new Fault(error('duplicate', `type '${name}' is defined twice`, clause.site(tree.name), { related }));
  }

  named(clause: Clause, leaf: Leaf, relative?: RelativeTypes): XdgType {
    const name = clause.text(leaf);
    const found = this.definitions.get(name);
    if (!found && this.outer) return this.outer.named(clause, leaf);
    if (!found)
      throw new Fault(
        error('unknown-type', `unknown type '${name}'${didYouMean(name, this.definitions.keys())}`, clause.site(leaf)),
      );
    if (found.type === 'in progress')
      throw typeError(`type '${name}' is defined in terms of itself`, found.clause.site(found.tree.name));
    if (found.type) return found.type;
    let type: XdgType | undefined;
    found.type = 'in progress';
    try {
      type = this.resolve(found.clause, found.tree.type, relative);
      if (type.kind === 'domain' || type.kind === 'tuple' || type.kind === 'record') type = { name, ...type };
      return type;
    } finally {
      found.type = type;
    }
  }

  resolve(clause: Clause, tree: TypeTree, relative?: RelativeTypes): XdgType {
    const inner = (each: TypeTree): XdgType => this.resolve(clause, each, relative);
    const site = clause.site(tree.at);
    switch (tree.kind) {
      case 'domain':
        return domainOf(tree.names.map((name) => clause.text(name)));
      case 'reference':
        return this.named(clause, tree.at, relative);
      case 'constructed':
        return construct(clause.text(tree.at), tree.args.map(inner), site);
      case 'relative':
        if (relative)
          return relative(clause.text(tree.at) as 'label' | 'tv', clause.text(tree.name), clause.site(tree.name));
        throw typeError(`${clause.text(tree.at)}(…) can only be used in a principle`, site);
      case 'record': {
        const fields = tree.fields.map(({ name }) => clause.text(name));
        const twice = tree.fields.find(({ name }, index) => fields.indexOf(clause.text(name)) < index);
        if (twice) throw typeError(`the field '${clause.text(twice.name)}' is declared twice`, clause.site(twice.name));
        return { kind: 'record', fields, types: tree.fields.map(({ type }) => inner(type)) };
      }
    }
  }
}

function construct(name: string, args: readonly XdgType[], site: Site): XdgType {
  if (name === 'tuple') {
    const type: XdgType = { kind: 'tuple', parts: args };
    if (sizeOf(type) <= MAX_VALUES || sizeOf(type) === Infinity) return type;
    throw new Fault(error('limit', `this tuple has more than the limit of ${grouped(MAX_VALUES)} values`, site));
  }
  const arity = ARITIES[name];
  if (arity === undefined && SIMPLE[name]) return SIMPLE[name];
  if (arity === undefined) throw typeError(`${name} can only be the type of a quantified variable`, site);
  if (args.length !== arity) throw typeError(`${name} takes ${arity === 1 ? 'one type' : 'two types'}`, site);
  const [first, second = CARD] = args as [XdgType, XdgType?];
  if (name === 'list') return { kind: 'list', element: first };
  if (name.endsWith('set')) {
    if (sizeOf(first) < Infinity || first === INT || first === NODE) return setOf(first, name === 'iset');
    throw typeError(`a set holds constants, tuples of constants or integers, not ${showType(first)}`, site);
  }
  if (first.kind === 'domain')
    return { kind: 'record', fields: first.names, types: first.names.map(() => second), key: first };
  throw typeError(`${name} needs a domain of constants, not ${showType(first)}`, site);
}
