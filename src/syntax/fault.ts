import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { Site } from './clause.js';

/** An error in the input, found in the midst of an evaluation. */
export class Fault extends Error {
  constructor(readonly diagnostic: Diagnostic<Site>) {
    super(diagnostic.message);
  }
}

/** Stops an evaluation that needs a definition for which an error has been reported. */
export class Blocked extends Error {}
