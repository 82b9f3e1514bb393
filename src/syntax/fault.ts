import { type Diagnostic, relocate } from '../diagnostics/diagnostic.js';
import { LexcError } from '../diagnostics/lexc-error.js';
import { type Site, locateSite } from './clause.js';

/** An error in the input, found in the midst of an evaluation. */
export class Fault extends Error {
  constructor(readonly diagnostic: Diagnostic<Site>) {
    super(diagnostic.message);
  }
}

/** Stops an evaluation that needs a definition for which an error has been reported. */
export class Blocked extends Error {}

/** What to tell the user of something that was thrown; undefined if it is a bug. */
export function refusalIn(thrown: unknown): Diagnostic | undefined {
  if (thrown instanceof Fault) return relocate(thrown.diagnostic, locateSite);
  return thrown instanceof LexcError ? thrown.diagnostic : undefined;
}
