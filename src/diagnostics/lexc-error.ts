import type { Diagnostic } from './diagnostic.js';

/** A request that cannot be carried out, such as the export of an unknown class or a write to a full disk. */
export class LexcError extends Error {
  override readonly name = 'LexcError';

  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}
