// The parts of a clause that the skimmer has accepted: words, gaps with their comments, and marks.
const PART = /('[^']*'|"[^"]*"|[\w\x80-\uffff]+)|((?:[ \t\n]|%[^\n]*|\/\*[^]*?\*\/)+)|[^]/g;

// Latin-1 is enough, since what does not match is only read more slowly.
const REST = '[\\wÀ-ÖØ-öø-ÿ]';

const literal = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** Matches words of this one's kind, and captures their text. */
function kindOf(word: string, keywords: readonly string[]): string {
  const first = word[0]!;
  if (first === "'" || first === '"') return `${first}([^${first}\\n]*)${first}`;
  if (/\d/.test(first)) return '(\\d+)';
  if (/[A-Z_]/.test(first) || (first > '\x7f' && /[\p{Lu}\p{Lt}]/u.test(first))) return `([A-ZÀ-ÖØ-Þ_]${REST}*)`;
  const noKeyword = keywords.map((keyword) => `(?!${literal(keyword)}(?!${REST}))`).join('');
  return `${noKeyword}([a-zß-öø-ÿ]${REST}*)`;
}

/**
 * A regular expression for clauses that have the skeleton of a sample, and some of its words.
 * It is native code from the start, and several times as fast as the skimmer.
 */
export class ClausePattern {
  private readonly expression: RegExp;
  /** The indexes of the words that may differ. */
  private readonly open: number[] = [];

  /** `usual` has the words of the sample that have to be the same. */
  constructor(
    sample: string,
    private readonly usual: readonly (string | undefined)[],
    keywords: readonly string[],
  ) {
    let index = -1;
    const source = sample.replace(PART, (part, word?: string, gap?: string) => {
      if (gap) return '[ \\t\\n]+';
      if (!word || usual[++index] !== undefined) return literal(part);
      this.open.push(index);
      return kindOf(word, keywords);
    });
    this.expression = new RegExp(`${source}(?![^ \\t\\n])`, 'y');
  }

  /** Where the last match has ended. */
  get end(): number {
    return this.expression.lastIndex;
  }

  /** The words of the clause that starts at `offset`, if it matches. */
  match(text: string, offset: number): string[] | undefined {
    const { expression, open } = this;
    expression.lastIndex = offset;
    const found = expression.exec(text);
    if (!found) return undefined;
    const words = this.usual.slice() as string[];
    for (let index = 0; index < open.length; index++) words[open[index]!] = found[index + 1]!;
    return words;
  }
}
