import { Script, createContext } from 'node:vm';
import { error } from '../../diagnostics/diagnostic.js';
import { LexcError } from '../../diagnostics/lexc-error.js';

export const DEFAULT_QUERY_SECONDS = 10;

/** A budget of time for several steps. Only V8 itself can stop a regular expression, so each runs as a script with a timeout. */
export class TimeLimit {
  private left: number;
  private readonly script = new Script('step()');
  private readonly context = createContext({});

  constructor(private readonly seconds = DEFAULT_QUERY_SECONDS) {
    this.left = 1000 * seconds;
  }

  readonly run = <T>(step: () => T): T => {
    const start = performance.now();
    try {
      return this.script.runInContext(Object.assign(this.context, { step }), {
        timeout: Math.max(1, Math.ceil(this.left)),
      }) as T;
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
      const help =
        'look for a regular expression with nested repetition, or for nodes that nothing narrows; or raise --timeout';
      throw new LexcError({
        ...error('time-limit', `the search was stopped at the time limit of ${this.seconds} s`),
        help,
      });
    } finally {
      this.left -= performance.now() - start;
    }
  };
}
