import { getSystemErrorMap } from 'node:util';

/** The cause of a failed system call in plain words, such as "no space left on device". */
export function causeOf(thrown: unknown): string {
  const { errno, message } = thrown as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || message;
}
