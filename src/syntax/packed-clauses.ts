import type { Source } from '../diagnostics/source.js';
import { remember } from '../support/collections.js';
import { Clause, type Shape } from './clause.js';

/** The clause against which all others of its shape are delta-encoded. */
type Exemplar<Tree> = Pick<Clause<Tree>, 'shape' | 'words'>;

/** The exemplar of a shape is its first clause that was packed. */
const exemplars = new WeakMap<Shape<unknown>, Exemplar<unknown>>();

/** A record starts with three numbers: the clause's start and end, and where its own words start in `ownWords`. */
const HEADER_LENGTH = 3;

/** Reused by each constructor call, which learns the length of its array only by filling it. */
let scratch = new Int32Array(0);

/**
 * The clauses of one source in a tenth of the memory, and in few objects for the garbage collector to move.
 * Of each clause it keeps only its own words: those in which it differs from the exemplar of its shape.
 *
 * @example
 * // base cat :<< noun >>: top.    becomes the exemplar, and has no words of its own
 * // base dog :<< noun >>: top.    differs in word 1
 * const packed = new PackedClauses([cat, dog]);
 * // ownWords: 'dog'
 * // numbers:  3 6 11 | 0 26 0 | 27 53 0, 1 3
 * packed.word(1, 1); // 'dog'
 * packed.at(1); // a clause equal to dog
 */
export class PackedClauses<Tree> {
  readonly length: number;
  private readonly source: Source | undefined;
  /** One for each clause. */
  private readonly exemplars: readonly Exemplar<Tree>[];
  /** The own words of all clauses, concatenated. */
  private readonly ownWords: string;
  /**
   * First the offset of each clause's record, and that of the end. Then the records: a header, and for each own word its
   * index in the clause and its end in `ownWords`. So the number before such a pair is always the word's start.
   */
  private readonly numbers: Int32Array;

  constructor(clauses: readonly Clause<Tree>[]) {
    this.length = clauses.length;
    this.source = clauses[0]?.source;
    this.exemplars = clauses.map(exemplarFor);
    const ownWords: string[] = [];
    let textLength = 0;
    let used = clauses.length + 1;
    const worstCase = clauses.reduce((sum, { words }) => sum + HEADER_LENGTH + 2 * words.length, used);
    if (scratch.length < worstCase) scratch = new Int32Array(2 * worstCase);
    for (let index = 0; index < clauses.length; index++) {
      const { start, end, words } = clauses[index]!;
      const exemplarWords = this.exemplars[index]!.words;
      scratch[index] = used;
      scratch[used++] = start;
      scratch[used++] = end;
      scratch[used++] = textLength;
      for (let wordIndex = 0; wordIndex < words.length; wordIndex++) {
        const word = words[wordIndex]!;
        if (word === exemplarWords[wordIndex]) continue;
        ownWords.push(word);
        textLength += word.length;
        scratch[used++] = wordIndex;
        scratch[used++] = textLength;
      }
    }
    scratch[clauses.length] = used;
    this.ownWords = ownWords.join('');
    this.numbers = scratch.slice(0, used);
  }

  /** Unpacks a clause. Each call makes a new object, so clauses must not be compared by identity. */
  at(index: number): Clause<Tree> {
    const { numbers, ownWords } = this;
    const exemplar = this.exemplars[index]!;
    const words = exemplar.words.slice();
    const record = numbers[index]!;
    for (let pair = record + HEADER_LENGTH; pair < numbers[index + 1]!; pair += 2)
      words[numbers[pair]!] = ownWords.slice(numbers[pair - 1], numbers[pair + 1]);
    return new Clause(this.source!, numbers[record]!, numbers[record + 1]!, exemplar.shape, words);
  }

  /** One word of a clause, without unpacking the rest. */
  word(index: number, wordIndex: number): string {
    const { numbers } = this;
    for (let pair = numbers[index]! + HEADER_LENGTH; pair < numbers[index + 1]!; pair += 2)
      if (numbers[pair] === wordIndex) return this.ownWords.slice(numbers[pair - 1], numbers[pair + 1]);
    return this.exemplars[index]!.words[wordIndex]!;
  }
}

function exemplarFor<Tree>({ shape, words }: Clause<Tree>): Exemplar<Tree> {
  return remember(exemplars, shape, () => ({ shape, words })) as Exemplar<Tree>;
}
