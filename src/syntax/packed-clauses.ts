import type { Source } from '../diagnostics/source.js';
import { Clause, type Shape } from './clause.js';

type Model<Tree> = Pick<Clause<Tree>, 'shape' | 'words'>;

/** From the first clause of each shape that was packed. */
const models = new WeakMap<Shape<unknown>, Model<unknown>>();

/** The numbers that each clause starts with: its start, its end, and where its own words start in the text. */
const HEAD = 3;

/** Is used again for every list. */
let scratch = new Int32Array(0);

/**
 * The clauses of one source in a tenth of the memory, and in few objects for the collector to move.
 * Of each it keeps only the words in which it differs from a model of its shape.
 */
export class PackedClauses<Tree> {
  readonly length: number;
  private readonly source: Source | undefined;
  private readonly models: readonly Model<Tree>[];
  /** All own words in a row. */
  private readonly text: string;
  /** First where the numbers of each clause start. These are its head, then each own word's index and end. */
  private readonly numbers: Int32Array;

  constructor(clauses: readonly Clause<Tree>[]) {
    this.length = clauses.length;
    this.source = clauses[0]?.source;
    this.models = clauses.map(modelFor);
    const own: string[] = [];
    let count = clauses.length + 1;
    const most = clauses.reduce((sum, { words }) => sum + HEAD + 2 * words.length, count);
    if (scratch.length < most) scratch = new Int32Array(2 * most);
    for (let index = 0, length = 0; index < clauses.length; index++) {
      const { start, end, words } = clauses[index]!;
      const usual = this.models[index]!.words;
      scratch[index] = count;
      scratch[count++] = start;
      scratch[count++] = end;
      scratch[count++] = length;
      for (let at = 0; at < words.length; at++) {
        const word = words[at]!;
        if (word === usual[at]) continue;
        own.push(word);
        scratch[count++] = at;
        scratch[count++] = length += word.length;
      }
    }
    scratch[clauses.length] = count;
    this.text = own.join('');
    this.numbers = scratch.slice(0, count);
  }

  /** A new object each time. */
  at(index: number): Clause<Tree> {
    const { numbers, text } = this;
    const model = this.models[index]!;
    const words = model.words.slice();
    const head = numbers[index]!;
    for (let at = head + HEAD; at < numbers[index + 1]!; at += 2)
      words[numbers[at]!] = text.slice(numbers[at - 1], numbers[at + 1]);
    return new Clause(this.source!, numbers[head]!, numbers[head + 1]!, model.shape, words);
  }

  word(index: number, word: number): string {
    const { numbers } = this;
    for (let at = numbers[index]! + HEAD; at < numbers[index + 1]!; at += 2)
      if (numbers[at] === word) return this.text.slice(numbers[at - 1], numbers[at + 1]);
    return this.models[index]!.words[word]!;
  }
}

function modelFor<Tree>({ shape, words }: Clause<Tree>): Model<Tree> {
  let model = models.get(shape);
  if (!model) models.set(shape, (model = { shape, words }));
  return model as Model<Tree>;
}
