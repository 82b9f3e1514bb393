// A Bloom filter over the texts that the bases of a page have under each attribute, so that the search for a word form
// reads few pages.
import type { Operand } from '../../features/value/placeholder.js';
import { type BaseRecord, groupIn, textsIn } from '../../incremental/store/manifest.js';
import { fingerprint } from '../../support/fingerprint.js';

/**
 * The texts that a plan has under each attribute, by its `attributeKey`. Any of them may be a word form.
 * They are pairs, since every stored plan has dozens.
 */
export type Forms = readonly (readonly [attribute: number, names: readonly Operand[]])[];

const BITS_PER_KEY = 24;
const PROBES = 6;

export const attributeKey = (attribute: string): number => fingerprint([attribute]) >> 1;

/** Looks at a few characters only, since a cold build does this for every text of the lexicon. */
export function formKey(attribute: number, text: string): number {
  const { length } = text;
  let hash = Math.imul(attribute ^ length ^ (text.charCodeAt(0) << 8) ^ (text.charCodeAt(1) << 20), 0x9e3779b1);
  hash = Math.imul(
    (hash >>> 15) ^ hash ^ text.charCodeAt(length >> 1) ^ (text.charCodeAt(length - 1) << 12),
    0x85ebca77,
  );
  hash = Math.imul(
    (hash >>> 13) ^ hash ^ text.charCodeAt(length >> 2) ^ (text.charCodeAt(length - 3) << 12),
    0xc2b2ae3d,
  );
  // V8 keeps 31 bits without boxing them.
  return (hash ^ (hash >>> 16)) >> 1;
}

/** The bit that a key sets in one round. The hash is scaled to the filter, since a remainder takes much longer. */
const probe = (key: number, round: number, bytes: Buffer): number =>
  ((Math.imul(key, 2 * round * 0x3779b1 + 1) >>> 1) * bytes.length * 2 ** -28) | 0;

function add(bytes: Buffer, key: number): void {
  for (let round = 0; round < PROBES; round++) {
    const bit = probe(key, round, bytes);
    bytes[bit >> 3]! |= 1 << (bit & 7);
  }
}

/** The keys that the bases of one plan put into a filter. */
export class PlanKeys {
  /** For the texts that are arguments: the key of an attribute and the index of an argument, in turn. */
  private readonly own: number[] = [];
  /**
   * The keys of the texts that stand in the plan itself. They are inverted, so that a search can tell them from
   * arguments: no record holds such a text, so searching a page's bytes for it would find nothing.
   */
  readonly shared: number[] = [];

  constructor(forms: Forms) {
    for (const [attribute, names] of forms) {
      for (const name of names) {
        if (typeof name === 'number') this.own.push(attribute, name);
        else this.shared.push(~formKey(attribute, name));
      }
    }
  }

  get ownCount(): number {
    return this.own.length >> 1;
  }

  addOwn(bytes: Buffer, args: readonly string[]): void {
    const { own } = this;
    for (let at = 0; at < own.length; at += 2) add(bytes, formKey(own[at]!, args[own[at + 1]!]!));
  }
}

export function makeFilter(records: readonly BaseRecord[], keysOf: (plan: number) => PlanKeys): Buffer {
  const plans = records.map((record) => keysOf(groupIn(record)));
  const shared = new Set<number>();
  for (const plan of new Set(plans)) for (const key of plan.shared) shared.add(key);
  const count = plans.reduce((sum, plan) => sum + plan.ownCount, shared.size);
  const bytes = Buffer.alloc(Math.ceil((count * BITS_PER_KEY) / 8) + 1);
  for (const key of shared) add(bytes, key);
  plans.forEach((plan, index) => plan.addOwn(bytes, textsIn(records[index]!)));
  return bytes;
}

/** False only if the filter was made from none of the keys. */
export function mayHoldAny(bytes: Buffer, keys: readonly number[]): boolean {
  const isSet = (bit: number): boolean => (bytes[bit >> 3]! & (1 << (bit & 7))) !== 0;
  const rounds = Array.from({ length: PROBES }, (_, round) => round);
  return keys.some((key) => rounds.every((round) => isSet(probe(key, round, bytes))));
}
