import { getSystemErrorMap } from 'node:util';
import { type Diagnostic, relocate } from '../diagnostics/diagnostic.js';
import { locateSite } from '../syntax/clause.js';
import { Fault } from '../syntax/fault.js';

/** A request that cannot be carried out, such as the export of an unknown class or a write to a full disk. */
export class LexcError extends Error {
  override readonly name = 'LexcError';

  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** What to tell the user of something that was thrown; undefined if it is a bug. */
export function refusalIn(thrown: unknown): Diagnostic | undefined {
  if (thrown instanceof Fault) return relocate(thrown.diagnostic, locateSite);
  return thrown instanceof LexcError ? thrown.diagnostic : undefined;
}

/** The cause of a failed system call in plain words, such as "no space left on device". */
export function causeOf(thrown: unknown): string {
  const { errno, message } = thrown as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}
