import type { Path } from '../../features/value/instance.js';
import { nameOf } from '../../features/value/value-graph.js';
import { structureValue } from '../../features/value/value.js';
import type { Signature } from '../../types/signature.js';
import { type Slot, labelsOf, partFor } from '../grammar/slots.js';
import { type RecordType, STRING, type SetType, type XdgType } from '../grammar/types.js';
import { type XdgValue, fieldOf } from '../grammar/values.js';
import { fieldValue, saysNothingOfRecord } from '../handoff/fields.js';
import { InstanceReader, isNameOf, unknownAttribute } from '../handoff/instance-reader.js';
import { checkDimensions, dimensionsToGive, missingWord } from '../handoff/listing.js';
import type { Place } from './places.js';
import { type InnerValues, ReadingGraph, referenceToPlace } from './reading-graph.js';
import type { Reading } from './reading.js';

/**
 * Translates one slot of an entry, in one reading. It goes down through the records itself, since `fieldValue` would
 * look at all their attributes and so make all choices. The field at the end is left to `fieldValue`.
 */
export class SlotReader {
  private readonly graph: ReadingGraph;
  private readonly reader: InstanceReader;

  constructor(
    private readonly root: Place,
    private readonly entryType: RecordType,
    private readonly reading: Reading,
    private readonly inner: InnerValues,
    signature: Signature | undefined,
  ) {
    this.graph = new ReadingGraph(reading, inner, signature);
    this.reader = new InstanceReader(this.graph, this.graph, signature);
  }

  word(formPaths: readonly Path[]): XdgValue {
    for (const path of formPaths) {
      const place = this.placeAt(path);
      const word = place && fieldValue(this.reader, referenceToPlace(place), STRING, path);
      if (word !== undefined) return word;
    }
    throw missingWord(formPaths);
  }

  /** Throws a misfit if the instance has no attribute for a dimension. */
  checkDimensions(): void {
    const root = this.graph.enter(this.root);
    const wanted = dimensionsToGive(this.entryType);
    if (wanted.length > 0 && !wanted.some((name) => this.reading.has(root, name)))
      checkDimensions(this.graph.resolve(referenceToPlace(root)), this.entryType);
  }

  /** Throws a misfit if the record at a path has an attribute that its type lacks, or is no record at all. */
  checkRecord(path: Path, type: RecordType): void {
    const start = this.placeAt(path);
    if (!start) return;
    const place = this.graph.enter(start);
    const fields = new Set(type.fields);
    const unknown = [...place.children.keys()].find((name) => !fields.has(name) && this.reading.has(place, name));
    if (unknown !== undefined) throw unknownAttribute(unknown, type, path, type.fields);
    if (type.fields.length === 0) this.withoutAttributes(place, type, path);
  }

  value(slot: Slot): XdgValue {
    let record = this.root;
    let place = this.root;
    let type: XdgType = this.entryType;
    for (const [depth, name] of slot.names.entries()) {
      record = this.graph.enter(place);
      const whole =
        depth > 0 ? this.withoutAttributes(record, type as RecordType, slot.names.slice(0, depth)) : undefined;
      const child = record.children.get(name);
      if (whole !== undefined || !child) return partFor(slot, slot.path.slice(depth).reduce(fieldOf, whole));
      place = child;
      type = (type as RecordType).types[slot.path[depth]!]!;
    }
    if (slot.part) return partFor(slot, this.membersWith(slot.part.label, place, type as SetType, slot.names));
    // A field that is missing differs from one that is `top`, if the record is shared.
    if (!this.reading.has(record, slot.names.at(-1)!)) return undefined;
    return fieldValue(this.reader, referenceToPlace(place), type, slot.names);
  }

  /**
   * It does not ask whether this reading has the path, for that may depend on all the choices below. A place that the
   * reading lacks has no facts, and so reads as `top`.
   */
  private placeAt(path: Path): Place | undefined {
    return path.reduce<Place | undefined>(
      (outer, name) => outer && this.graph.enter(outer).children.get(name),
      this.root,
    );
  }

  /** The record that a node without attributes stands for, as a label does for a valency. Otherwise it is `top`. */
  private withoutAttributes(place: Place, type: RecordType, path: Path): XdgValue {
    if (this.reading.facts(place, 'content').length === 0) return undefined;
    if (saysNothingOfRecord(this.reader, this.graph.withAttributes(place, []), type)) return undefined;
    if (this.reading.hasAttributes(place)) return undefined;
    return fieldValue(this.reader, referenceToPlace(place), type, path);
  }

  /** A set that has the right members for one label. If they are listed one by one, the others are not looked at. */
  private membersWith(label: string, start: Place, type: SetType, path: Path): XdgValue {
    const whole = (): XdgValue => fieldValue(this.reader, referenceToPlace(start), type, path);
    let place = this.reading.representative(start);
    const owner = this.graph.innerValueAt(place);
    if (owner?.kind === 'structure' && type.element.kind === 'domain') place = this.inner.rootOf(owner, place);
    else if (owner) return whole();
    if (this.graph.innerValueAt(place)) return whole();

    const isBlank = this.reading.facts(place, 'content').length === 0;
    const links = place.facts.get('links') ?? [];
    if (isBlank && place.aliases.length + place.children.size === 0 && links.length > 0)
      return listsByLinks(place, type) ? this.linkedMember(label, place, type, path) : whole();
    if (!listsByAttributes(place, type) || this.reading.facts(place, 'links').length > 0) return whole();
    // A shared description of pairs stands for just one of them.
    if (type.element.kind === 'tuple' && this.reading.isShared(place)) return whole();
    if (this.reading.has(place, label)) {
      const member = referenceToPlace(place.children.get(label)!);
      return fieldValue(this.reader, structureValue(0, [], [label], [member]), type, path);
    }
    if (isBlank || this.reading.hasAttributes(place)) return undefined;
    return fieldValue(this.reader, referenceToPlace(place), type, path);
  }

  private linkedMember(label: string, set: Place, type: SetType, path: Path): XdgValue {
    for (const fact of set.facts.get('links')!) {
      const member = fact.kind === 'link' ? fact.ends[1]! : set;
      if (constantAt(member) === label && this.reading.holds(fact.guard))
        return fieldValue(this.reader, referenceToPlace(member), type, path);
    }
    return undefined;
  }
}

/** The name of the constant that a place is wherever it occurs, if it is one. */
function constantAt({ facts, aliases, parents }: Place): string | undefined {
  const [fact, other] = facts.get('content') ?? [];
  return fact?.kind === 'constant' && !other && aliases.length + parents.length === 0
    ? nameOf(fact.constant)
    : undefined;
}

const LIST_ATTRIBUTE = /^(?:\d+|first|rest)$/;

/** Whether all that any reading says of a set is `# has(label)`, for some labels. */
function listsByLinks(set: Place, { element }: SetType): boolean {
  return (
    element.kind === 'domain' &&
    set.facts
      .get('links')!
      .every(
        (fact) =>
          fact.kind === 'link' &&
          fact.link === 'has' &&
          fact.ends[0] === set &&
          element.names.includes(constantAt(fact.ends[1]!) ?? ''),
      )
  );
}

/** Whether a set may have attributes, and all of them are labels. */
function listsByAttributes({ children }: Place, type: SetType): boolean {
  const labels = new Set(labelsOf(type)!.names);
  const positions = type.element.kind === 'tuple' ? type.element.parts : [];
  const isLabel = (name: string): boolean =>
    labels.has(name) && !LIST_ATTRIBUTE.test(name) && !positions.some((part) => isNameOf(name, part));
  return children.size > 0 && [...children.keys()].every(isLabel);
}
