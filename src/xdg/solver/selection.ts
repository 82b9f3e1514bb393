import { append } from '../../support/collections.js';
import { type XdgValue, fieldOf } from '../grammar/values.js';
import type { Circuit } from '../sat/circuit.js';
import { FALSE, type Literal, negate } from '../sat/literal.js';

/**
 * The selection constraint: one of several values, each with a literal. A field of a word's entry is a choice among
 * the distinct values that its entries have there, tied to the choice of the entry in both directions.
 */
export class Selection {
  private madeLiterals: readonly Literal[] | undefined;
  private readonly fields: Selection[] = [];

  /** `makeLiterals` is called only if the values come to make a difference. */
  constructor(
    private readonly circuit: Circuit,
    readonly values: readonly XdgValue[],
    private readonly makeLiterals?: () => readonly Literal[],
  ) {}

  get literals(): readonly Literal[] {
    return (this.madeLiterals ??= this.makeLiterals?.() ?? this.circuit.oneOf(this.values.length));
  }

  /** Whether the chosen value has a property. */
  select(property: (value: XdgValue) => Literal): Literal {
    const { values, madeLiterals, circuit } = this;
    if (values.length === 1) return property(values[0]);
    const branches = values.map((value, index) =>
      madeLiterals && circuit.assignment.values[madeLiterals[index]!]! < 0 ? FALSE : property(value),
    );
    if (!madeLiterals && branches.length > 0 && branches.every((branch) => branch === branches[0])) return branches[0]!;
    return circuit.select(this.literals, branches);
  }

  /** For a choice among records. */
  field(index: number): Selection {
    const { circuit, values } = this;
    return (this.fields[index] ??=
      values.length === 1
        ? new Selection(circuit, [fieldOf(values[0], index)])
        : this.map((record) => fieldOf(record, index)));
  }

  private map(change: (value: XdgValue) => XdgValue): Selection {
    const { values, madeLiterals } = this;
    const groups = new Map<XdgValue, number[]>();
    for (let index = 0; index < values.length; index++) {
      if (!madeLiterals || this.circuit.assignment.values[madeLiterals[index]!]! >= 0)
        append(groups, change(values[index]), index);
    }
    return new Selection(this.circuit, [...groups.keys()], () => this.literalsForGroups([...groups.values()]));
  }

  private literalsForGroups(groups: readonly (readonly number[])[]): Literal[] {
    const members = groups.map((group) => group.map((index) => this.literals[index]!));
    if (members.every(({ length }) => length === 1)) return members.flat();
    const { assignment } = this.circuit;
    const literals = this.circuit.oneOf(groups.length);
    for (const [index, literal] of literals.entries()) {
      for (const member of members[index]!) assignment.addBinaryClause(negate(member), literal);
      assignment.addClause([negate(literal), ...members[index]!]);
    }
    return literals;
  }
}
