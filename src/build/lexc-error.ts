import { getSystemErrorMap } from 'node:util';
import type { Diagnostic } from '../text/diagnostic.js';

/** A request that cannot be carried out, such as the export of an unknown class or a write to a full disk. */
export class LexcError extends Error {
  override readonly name = 'LexcError';

  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** The cause of a failed system call in plain words, such as "no space left on device". */
export function causeOf(thrown: unknown): string {
  const { errno, message } = thrown as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}
