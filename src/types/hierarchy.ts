import { BitSet } from 'bitset';
import { append, compareText, remember } from '../support/collections.js';
import { components, reachable } from '../support/digraph.js';
import { countMissingGlbs } from './closure.js';

export const MAX_TYPES = 50_000;
export const MAX_GLB_TYPES = 500_000;

export interface Type {
  /** A generated type is named after its parts: `a&b`. */
  readonly name: string;
  /** The authored types whose glb this is: the type itself, or a generated type's nearest authored supertypes. */
  readonly parts: readonly string[];
  /** One bit for each authored type at or below this one. */
  readonly code: BitSet;
}

interface AuthoredType extends Type {
  readonly parents: AuthoredType[];
  readonly children: readonly AuthoredType[];
}

/** A type in a stored text. Generated types have no name to look up, but they have parts. */
export const typeId = (type: Type): string => (type.parts.length === 1 ? type.name : type.parts.join('\0'));

const byName = (a: Type, b: Type): number => compareText(a.name, b.name);

/** A type hierarchy with multiple inheritance. Missing greatest lower bounds are generated when they are asked for. */
export class Hierarchy {
  readonly top: Type;
  /** In the order of their bits: every type comes after its subtypes. */
  private readonly authored: AuthoredType[] = [];
  private readonly byName = new Map<string, AuthoredType>();
  private readonly generated = new Map<string, Type>();
  private readonly meets = new Map<Type, Map<Type, Type | null>>();

  /** `edges` are pairs of a type and an immediate subtype. They must be acyclic, and all lead down from `top`. */
  constructor(top: string, edges: Iterable<readonly [string, string]>) {
    const below = new Map<string, string[]>();
    for (const [parent, child] of edges) append(below, parent, child);
    for (const name of components([top], (type) => below.get(type) ?? []).flat()) {
      const children = [...new Set(below.get(name))].map((child) => this.byName.get(child)!);
      const code = children.reduce((bits, child) => bits.or(child.code), new BitSet()).set(this.authored.length, 1);
      const type: AuthoredType = { name, parts: [name], code, parents: [], children };
      for (const child of children) child.parents.push(type);
      this.authored.push(type);
      this.byName.set(name, type);
    }
    this.top = this.authored.at(-1)!;
  }

  /** The authored types, each before its subtypes. */
  get types(): readonly Type[] {
    return this.authored.toReversed();
  }

  named(name: string): Type | undefined {
    return this.byName.get(name);
  }

  /** The glb of types by their names; null if one is unknown, or they have none. */
  meetOf(names: readonly string[]): Type | null {
    return names.reduce<Type | null>((known, name) => {
      const part = this.named(name);
      return known && part ? this.meet(known, part) : null;
    }, this.top);
  }

  /** The type with a `typeId`, if this hierarchy has it. */
  byId(id: string): Type | undefined {
    const type = this.meetOf(id.split('\0'));
    return type && typeId(type) === id ? type : undefined;
  }

  /** The immediate authored supertypes. */
  parentsOf(type: Type): readonly Type[] {
    return type.parts.length > 1 ? this.partsOf(type) : this.byName.get(type.name)!.parents;
  }

  isLeaf(type: Type): boolean {
    return type.parts.length === 1 && this.byName.get(type.name)!.children.length === 0;
  }

  /** Whether `general` is `specific` or one of its supertypes. */
  subsumes(general: Type, specific: Type): boolean {
    return specific.code.andNot(general.code).isEmpty();
  }

  /** The greatest lower bound, authored or generated; null if the types have no common subtype. */
  meet(a: Type, b: Type): Type | null {
    if (a === b || b === this.top) return a;
    if (a === this.top) return b;
    const known = remember(this.meets, a, () => new Map<Type, Type | null>());
    return remember(known, b, () => this.typeOf(a.code.and(b.code)));
  }

  /** The type with a code that is an intersection of codes. */
  private typeOf(code: BitSet): Type | null {
    if (code.isEmpty()) return null;
    const highest = this.authored[code.msb()]!;
    if (highest.code.equals(code)) return highest;
    const maximal = this.maximal(this.members(code));
    return remember(this.generated, maximal.map((type) => type.name).join('\n'), () => {
      const parts = this.lub(maximal).map((type) => type.name);
      return { name: parts.join('&'), parts, code };
    });
  }

  private partsOf(type: Type): AuthoredType[] {
    return type.parts.map((name) => this.byName.get(name)!);
  }

  private members(code: BitSet): AuthoredType[] {
    return code.toArray().map((bit) => this.authored[bit]!);
  }

  /** The members of a downward closed set that lie below no other. */
  private maximal(types: AuthoredType[]): Type[] {
    const members = new Set(types);
    return types.filter((type) => !type.parents.some((parent) => members.has(parent))).sort(byName);
  }

  /** The authored types at or below `type`. */
  subtypes(type: Type): Type[] {
    return this.members(type.code).sort(byName);
  }

  /** The authored types at or above `type`. */
  supertypes(type: Type): Type[] {
    return [...reachable(this.partsOf(type), (each) => each.parents)].sort(byName);
  }

  /** The subtypes that have none of their own. */
  extension(type: Type): Type[] {
    return this.subtypes(type).filter((each) => this.isLeaf(each));
  }

  /** The most general authored types that lie below all of `types`. */
  glb(types: readonly Type[]): Type[] {
    return this.maximal(this.members(types.reduce((code, type) => code.and(type.code), this.top.code)));
  }

  /** The most specific authored types that lie above all of `types`. */
  lub(types: readonly Type[]): Type[] {
    const union = types.reduce((code, type) => code.or(type.code), new BitSet());
    const above = this.supertypes(types[0] ?? this.top).filter((type) => union.andNot(type.code).isEmpty());
    const notLowest = new Set(above.flatMap((type) => this.parentsOf(type)));
    return above.filter((type) => !notLowest.has(type));
  }

  /** The most general authored subtypes of `context` that have no subtype in common with any of `types`. */
  complement(types: readonly Type[], context: Type = this.top): Type[] {
    const overlapping = reachable(
      types.flatMap((type) => this.members(type.code)),
      (type) => type.parents,
    );
    return this.maximal(this.members(context.code).filter((type) => !overlapping.has(type)));
  }

  /** The number of generated types that make it closed under glb; Infinity if there are more than `limit`. */
  countGeneratedTypes(limit: number): number {
    const places = new Map(this.authored.map((type, place) => [type, place]));
    return countMissingGlbs(
      this.authored.map(({ parents }) => parents.map((parent) => places.get(parent)!)),
      limit,
    );
  }
}
