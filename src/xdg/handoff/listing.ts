// Translates an instance by listing its entries one by one. For the few that most instances have, that is quickest.
import { nearest } from '../../diagnostics/suggest.js';
import { FORM_PATHS, type Path } from '../../features/value/instance.js';
import { hasChoices, sizeWithoutChoices, withoutChoices } from '../../features/value/multiply.js';
import { type Resolved, ValueGraph } from '../../features/value/value-graph.js';
import type { Value } from '../../features/value/value.js';
import { Backtracker } from '../../support/backtracker.js';
import { remember } from '../../support/collections.js';
import { quoteAtom } from '../../syntax/tokens.js';
import type { Signature } from '../../types/signature.js';
import { type RecordType, STRING } from '../grammar/types.js';
import { type XdgValue, fieldOf } from '../grammar/values.js';
import { fieldValue } from './fields.js';
import { InstanceReader, Misfit, type Picker } from './instance-reader.js';

export interface ReadOptions {
  /** The paths at which an instance may have its word. The first that has a value is taken. */
  readonly formPaths?: readonly Path[];
  /** With a signature, a type stands for those constants of the grammar that are its subtypes. */
  readonly signature?: Signature;
}

export const missingWord = (paths: readonly Path[]): Misfit =>
  new Misfit(paths.at(-1)!, 'expected the word, a string, but found nothing');

function wordOf(reader: InstanceReader, root: Resolved, paths: readonly Path[]): XdgValue {
  for (const path of paths) {
    const node = path.reduce<Resolved | undefined>(
      (outer, name) => outer && reader.graph.attribute(reader.decide(outer), name),
      root,
    );
    const word = node && fieldValue(reader, node, STRING, path);
    if (word !== undefined) return word;
  }
  throw missingWord(paths);
}

/** The attributes of an instance under which the translation looks. */
export function attributesRead({ fields }: RecordType, formPaths: readonly Path[]): string[] {
  return [...fields, ...formPaths.map(([first]) => first!).filter((name) => !fields.includes(name))];
}

/** The dimensions of which an instance must have at least one. */
export function dimensionsToGive({ fields, types }: RecordType): string[] {
  return fields.filter((name, index) => name !== 'lex' && (types[index] as RecordType).fields.length > 0);
}

/**
 * Attributes that name no dimension are ignored. But an instance without any dimension is refused, since it was most
 * likely written for another grammar.
 */
export function checkDimensions(root: Resolved, type: RecordType): void {
  const wanted = dimensionsToGive(type);
  const attributes = root.kind === 'structure' ? root.features : [];
  if (wanted.length === 0 || wanted.some((name) => attributes.includes(name))) return;
  const misspelt = attributes.find((name) => nearest(name, wanted) !== undefined);
  const advice =
    misspelt === undefined ? '' : `; is ${quoteAtom(misspelt)} meant to be '${nearest(misspelt, wanted)}'?`;
  throw new Misfit([], `expected an attribute for a dimension (${wanted.join(', ')}), but found none${advice}`);
}

/** For one run of the backtracker. */
function pickerFor(sharedNodes: ReadonlySet<Resolved>, backtracker: Backtracker): Picker {
  const picks = new Map<Resolved, Map<string, unknown>>();
  return {
    isShared: (node) => sharedNodes.has(node),
    pick<T>(node: Resolved, kind: string, options: readonly T[]): T {
      const byKind = remember(picks, node, () => new Map<string, unknown>());
      return remember(byKind, kind, () => backtracker.pick(options)) as T;
    },
  };
}

/** Visits the entries of a value without choices until `visit` returns true, and says whether it did. */
function someEntry(
  value: Value,
  type: RecordType,
  { formPaths = FORM_PATHS, signature }: ReadOptions,
  visit: (entry: XdgValue) => boolean,
): boolean {
  const graph = new ValueGraph(value);
  const attributes = attributesRead(type, formPaths);
  const rootsOf = (part: Value): Resolved[] =>
    part.kind === 'disjunction' ? part.alternatives.flatMap(rootsOf) : [graph.resolve(part)];
  const sharedNodes = graph.reachedTwice(
    rootsOf(value).flatMap((root) => attributes.flatMap((name) => graph.attribute(root, name) ?? [])),
  );
  const lex = type.fields.indexOf('lex');
  const lexFields = (type.types[lex] as RecordType).fields;
  const backtracker = new Backtracker();
  return backtracker.explore(() => {
    const reader = new InstanceReader(graph, pickerFor(sharedNodes, backtracker), signature);
    const root = reader.decide(value);
    const word = wordOf(reader, root, formPaths);
    checkDimensions(root, type);
    const entry = type.fields.map((name, index) => {
      const node = graph.attribute(root, name);
      return node && fieldValue(reader, node, type.types[index]!, [name]);
    });
    entry[lex] = lexFields.map((name, index) => (name === 'word' ? word : fieldOf(entry[lex], index)));
    return visit(entry);
  });
}

/** One entry for each combination of what reading the value has to decide, or undefined if that is more than `most`. */
export function listEntries(
  value: Value,
  type: RecordType,
  options: ReadOptions,
  most: number,
): XdgValue[] | undefined {
  const isPlain = !hasChoices(value);
  if (!isPlain && sizeWithoutChoices(value) > most) return undefined;
  const entries: XdgValue[] = [];
  const rows = isPlain ? [value] : withoutChoices(value);
  return rows.some((row) => someEntry(row, type, options, (entry) => entries.push(entry) > most)) ? undefined : entries;
}
