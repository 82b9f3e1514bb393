import { type AnswerTo, type Topic, answer, queryText } from './queries.js';
import type { Rules } from './rules.js';

/** A node of a trie over the words of queries, so that asking one again builds no text and reads no rule. */
class KnownQuery {
  text: string | undefined = undefined;
  answer: unknown = undefined;
  private longer: Map<string, KnownQuery> | undefined = undefined;

  after(word: string): KnownQuery {
    let next = this.longer?.get(word);
    if (!next) {
      next = new KnownQuery();
      (this.longer ??= new Map()).set(word, next);
    }
    return next;
  }
}

/**
 * Answers queries about the rules, and records each as a dependency of whatever is being evaluated.
 *
 * @example
 * tracker.ask('isClass', 'noun'); // true
 * tracker.queries; // Set { 'isClass\nnoun' }
 */
export class DependencyTracker {
  /** The queries of the running evaluation. */
  queries = new Set<string>();
  private readonly known = new KnownQuery();

  constructor(private readonly rules: Rules) {}

  ask<T extends Topic>(topic: T, ...args: readonly string[]): AnswerTo<T> {
    let known = this.known.after(topic);
    for (const word of args) known = known.after(word);
    if (known.text === undefined) {
      known.answer = answer(this.rules, topic, args);
      known.text = queryText(topic, args);
    }
    this.record(known.text);
    return known.answer as AnswerTo<T>;
  }

  record(query: string): void {
    this.queries.add(query);
  }
}
