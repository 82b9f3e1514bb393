import { append, remember } from '../../support/collections.js';
import { type Domain, type XdgType, sameType, sizeOf } from './types.js';
import { type XdgValue, fieldOf, singleton } from './values.js';

/**
 * The smallest part of an entry that can vary by itself: a field that is no record, such as `syn.out.subj`. A `set` of
 * labels, or of pairs that begin with a label, has a slot for each label, so that each member can be optional.
 */
export interface Slot {
  /** Its place among the slots of the entry type. */
  readonly index: number;
  /** The indices of the fields that lead to it. */
  readonly path: readonly number[];
  /** The names of those fields. */
  readonly names: readonly string[];
  readonly type: XdgType;
  /** For a part of a set: its label, and the members that belong to it. */
  readonly part?: { readonly label: string; readonly mask: bigint };
}

/** The labels by which a set is split into slots. An `iset` is merged as a whole, and an order lists no members. */
export function labelsOf(type: XdgType): Domain | undefined {
  if (type.kind !== 'set' || type.intersective || sizeOf(type.element) === 0) return undefined;
  if (type.element.kind === 'domain') return type.element;
  const [first, second, third] = type.element.kind === 'tuple' ? type.element.parts : [];
  return first?.kind === 'domain' && second && !third && !sameType(first, second) ? first : undefined;
}

const knownSlots = new WeakMap<XdgType, readonly Slot[]>();

/** The slots of an entry type, in the order of its fields. */
export function slotsOf(entryType: XdgType): readonly Slot[] {
  return remember(knownSlots, entryType, () => {
    const slots: Slot[] = [];
    const visit = (type: XdgType, path: readonly number[], names: readonly string[]): void => {
      const labels = labelsOf(type);
      if (type.kind === 'record') {
        type.fields.forEach((name, index) => visit(type.types[index]!, [...path, index], [...names, name]));
      } else if (type.kind === 'set' && labels) {
        const width = sizeOf(type.element) / labels.names.length;
        for (const [row, label] of labels.names.entries()) {
          const mask = (singleton(width) - 1n) << BigInt(row * width);
          slots.push({ index: slots.length, path, names, type, part: { label, mask } });
        }
      } else {
        slots.push({ index: slots.length, path, names, type });
      }
    };
    visit(entryType, [], []);
    return slots;
  });
}

const slotsByPath = new WeakMap<XdgType, Map<string, Slot[]>>();

/** The slots at and below a path of field indices. */
export function slotsUnder(entryType: XdgType, path: readonly number[]): readonly Slot[] {
  const byPath = remember(slotsByPath, entryType, () => {
    const slots = new Map<string, Slot[]>();
    for (const slot of slotsOf(entryType))
      for (let depth = 0; depth <= slot.path.length; depth++) append(slots, slot.path.slice(0, depth).join(), slot);
    return slots;
  });
  return byPath.get(path.join()) ?? [];
}

/** What a slot holds of its field's value. A part of a set without members is `top`. */
export function partFor({ part }: Slot, field: XdgValue): XdgValue {
  if (!part || field === undefined) return field;
  const members = (field as bigint) & part.mask;
  return members === 0n ? undefined : members;
}

export const valueIn = (slot: Slot, entry: XdgValue): XdgValue => partFor(slot, slot.path.reduce(fieldOf, entry));

/** Puts a value together from those of its slots, in order. A record whose fields are all `top` becomes `top`. */
export function fromSlots(whole: XdgType, values: readonly XdgValue[]): XdgValue {
  let next = 0;
  const build = (type: XdgType): XdgValue => {
    if (type.kind === 'record') {
      const fields = type.types.map(build);
      return fields.some((field) => field !== undefined) ? fields : undefined;
    }
    const labels = labelsOf(type);
    if (!labels) return values[next++];
    const members = labels.names.reduce((all) => all | ((values[next++] as bigint | undefined) ?? 0n), 0n);
    return members === 0n ? undefined : members;
  };
  return build(whole);
}
