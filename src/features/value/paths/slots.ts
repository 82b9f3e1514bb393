import { remember } from '../../../support/collections.js';
import {
  type Choice,
  type OpenConstraint,
  type StructureValue,
  type Value,
  choicesOf,
  constraintsOf,
  isTop,
} from '../value.js';

/** A node that a structure has, or that one of its alternatives may add. */
export class Slot {
  readonly children = new Map<string, Slot>();
  readonly parents: Slot[] = [];
  /** What the structure itself has here. */
  node: Value | undefined;
  /** Set if more than one thing may bear on it in one reading, not counting the structure's own node. */
  isContested = false;
  private last: { choice: Choice; alternative: Value } | undefined;

  child(feature: string): Slot {
    return remember(this.children, feature, () => {
      const slot = new Slot();
      slot.parents.push(this);
      return slot;
    });
  }

  /** The alternatives of one choice exclude each other, so they do not contest a slot. */
  mention(choice: Choice, alternative: Value): void {
    if (this.last && (this.last.choice !== choice || this.last.alternative === alternative)) this.isContested = true;
    this.last = { choice, alternative };
  }

  /** Whether nothing is known of it but what one alternative says. */
  get isPrivate(): boolean {
    return !this.isContested && (!this.node || isTop(this.node));
  }
}

/** An alternative makes two slots one node, by a reference that stands at `from`. */
export interface Alias {
  readonly from: Slot;
  readonly to: Slot;
  /** The index of the structure's choice in which this happens. */
  readonly choice: number;
}

/** A constraint other than `same`. */
export interface Tie {
  readonly constraint: OpenConstraint;
  readonly ends: readonly Slot[];
  /** As for an alias; undefined for the structure's own. */
  readonly choice: number | undefined;
}

/**
 * A structure with all its alternatives laid over it. This shows what each choice can bear on, without making any.
 *
 * @example
 * // `owner` is  subj: A & (obj: A \ refl: no)
 * const { root, aliases } = new SlotGraph(owner);
 * // `root` has the children subj, obj and refl, and the one alias leads from obj to subj.
 */
export class SlotGraph {
  readonly root = new Slot();
  readonly aliases: Alias[] = [];
  readonly ties: Tie[] = [];
  /** For each `same` of an alternative, the slot at which all its arguments stand. */
  readonly meetings = new Map<OpenConstraint, Slot>();
  /** By id: the slot of a node, and the alternative in which it stands. */
  private readonly homes = new Map<number, { slot: Slot; alternative?: Value }>();

  constructor(owner: StructureValue) {
    this.addOwn(owner, this.root);
    for (const constraint of owner.constraints) {
      const ends = constraint.args.map((arg) => this.addOwn(arg));
      if (constraint.name !== 'same') this.ties.push({ constraint, ends, choice: undefined });
    }
    owner.choices.forEach((choice, index) => this.addChoice(choice, index));

    // What lies below an aliased slot may meet whatever lies below the other one.
    const exposed = new Set(this.ties.flatMap(({ ends }) => ends));
    for (const { from, to } of this.aliases)
      for (const child of [...from.children.values(), ...to.children.values()]) exposed.add(child);
    for (const slot of exposed) {
      slot.isContested = true;
      for (const child of slot.children.values()) exposed.add(child);
    }
  }

  private addOwn(value: Value, slot = new Slot()): Slot {
    if (value.kind === 'reference') return this.homes.get(value.id)!.slot;
    slot.node = value;
    if (value.kind !== 'constant' && value.id !== 0) this.homes.set(value.id, { slot });
    if (value.kind !== 'structure') return slot;
    value.features.forEach((feature, index) => {
      const child = this.addOwn(value.values[index]!);
      slot.children.set(feature, child);
      child.parents.push(slot);
    });
    return slot;
  }

  private addChoice(choice: Choice, index: number): void {
    for (const alternative of choice.alternatives) {
      const add = (value: Value, slot: Slot): Slot => {
        slot.mention(choice, alternative);
        if (value.kind === 'reference') {
          const home = this.homes.get(value.id)!;
          if (home.alternative !== alternative) home.slot.isContested = true;
          this.aliases.push({ from: slot, to: home.slot, choice: index });
        } else if (value.kind !== 'constant' && value.id !== 0) {
          this.homes.set(value.id, { slot, alternative });
        }
        if (value.kind === 'structure') value.features.forEach((name, at) => add(value.values[at]!, slot.child(name)));
        return slot;
      };
      const slotOf = (arg: Value): Slot =>
        arg.kind === 'reference' ? this.homes.get(arg.id)!.slot : add(arg, new Slot());

      add(alternative, this.root);
      for (const constraint of constraintsOf(alternative)) {
        if (constraint.name === 'same') {
          const slot = slotOf(constraint.args[0]!);
          // Its first argument may stand in an enclosing alternative, which has to keep it.
          if (!slot.node) slot.isContested = true;
          for (const other of constraint.args.slice(1)) add(other, slot);
          this.meetings.set(constraint, slot);
        } else {
          this.ties.push({ constraint, ends: constraint.args.map(slotOf), choice: index });
        }
      }
      for (const inner of choicesOf(alternative)) this.addChoice(inner, index);
    }
  }
}
