import type { Site } from '../../syntax/clause.js';
import type { Value } from './value.js';

/** One row of a lexicon, wherever it was read from. */
export interface Instance {
  readonly base: string;
  readonly class: string;
  readonly value: Value;
  /** Where the base is defined, or where the row stands in an export. */
  readonly site: () => Site;
}

/** Attributes, outermost first. */
export type Path = readonly string[];

/** Where an instance has its word form, unless the user names another path. The first that it has counts. */
export const FORM_PATHS: readonly Path[] = [['lex', 'word'], ['orth']];
