import { remember } from '../../support/collections.js';
import type { Slot } from '../grammar/slots.js';
import { type XdgValue, keyOf } from '../grammar/values.js';
import type { Variable } from './reading.js';

/** A slot as a variable of a decision diagram. Its values are numbered in the order in which they turn up. */
export class Column implements Variable {
  readonly values: XdgValue[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(readonly slot: Slot) {}

  get size(): number {
    return this.values.length;
  }

  numberOf(value: XdgValue): number {
    return remember(this.numbers, keyOf(value), () => this.values.push(value) - 1);
  }
}
