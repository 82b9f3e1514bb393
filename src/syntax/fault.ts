import { type Diagnostic, relocate } from '../diagnostics/diagnostic.js';
import { LexcError } from '../diagnostics/lexc-error.js';
import { type Site, locateSite } from './clause.js';

/** Thrown for an error in the input, to end the evaluation that has found it. */
export class Fault extends Error {
  constructor(readonly diagnostic: Diagnostic<Site>) {
    super(diagnostic.message);
  }
}

/** Thrown to end an evaluation that needs a faulty definition. That error has been reported, so none is added. */
export class Blocked extends Error {}

/** What to tell the user of something that was thrown; undefined if it is a bug. */
export function refusalIn(thrown: unknown): Diagnostic | undefined {
  if (thrown instanceof Fault) return relocate(thrown.diagnostic, locateSite);
  return thrown instanceof LexcError ? thrown.diagnostic : undefined;
}
