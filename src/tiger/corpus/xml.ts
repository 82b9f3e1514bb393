import { SaxesParser } from 'saxes';
import { error } from '../../diagnostics/diagnostic.js';
import { type Location, locate } from '../../diagnostics/source.js';
import { type CorpusReader, type Sink, UnreadableCorpus, checkLength, countLines, deliver } from './reader.js';
import { describeXmlError, readSentence } from './xml-sentence.js';

export interface XmlSink extends Sink {
  /** A name that the header declares, whether or not a sentence has it. */
  declare(role: 'feature' | 'label' | 'secondary label', name: string): void;
  /** A `<subcorpus external="…">`, whose sentences belong here. */
  subcorpus(address: string, at: Location): void;
}

/** Where a sentence starts or ends, and where a comment or CDATA section starts, in which such tags do not count. */
const BOUNDARY = /<s[\s>/]|<\/s\s*>|<\/(?:body|subcorpus|corpus)\s*>|<!--|<!\[CDATA\[/g;
/** A boundary may be cut by the end of a piece of text, so this many characters are scanned again with the next. */
const LONGEST_BOUNDARY = 16;
const LONGEST_ENTITY = 100;

/** Reads TIGER-XML. Each `<s>` is cut out and parsed separately, so that an error in one sentence loses no other. */
export class XmlReader implements CorpusReader {
  readonly isDependency = false;
  /** Parses everything outside the sentences. */
  private readonly outerParser = new SaxesParser<{ position: false; xmlns?: false }>({ position: false });
  private readonly entities: Record<string, string> = {};
  /** The names of the open elements outside the sentences. */
  private readonly open: string[] = [];
  /** The text that has not been parsed yet. Its first `scanned` characters hold no further boundary. */
  private pending = '';
  private scanned = 0;
  private inSentence = false;
  private line = 1;
  private count = 0;
  private hasOuterError = false;
  /** The text that the outer parser is working on, and how many characters it had been given before. */
  private piece = { text: '', start: 0 };

  constructor(private readonly sink: XmlSink) {
    const { outerParser, open } = this;
    // Only entities with a short, literal text are accepted. So none is fetched, and none expands to other entities.
    outerParser.on('doctype', (text) => {
      for (const [, name, , value] of text.matchAll(
        /<!ENTITY\s+([\w.-]+)\s+(["'])((?:(?!\2)[^&<%]|&#x?\w{1,5};)*)\2\s*>/g,
      )) {
        const plain = value!.replace(/&#(x?)(\w+);/g, (_, hex: string, digits: string) =>
          String.fromCodePoint(parseInt(digits, hex ? 16 : 10) || 0xfffd),
        );
        if (plain.length <= LONGEST_ENTITY) outerParser.ENTITIES[name!] = this.entities[name!] = plain;
      }
    });
    outerParser.on('opentag', ({ name, attributes }) => {
      if (open.length === 0 && !['corpus', 'subcorpus', 'head', 'body'].includes(name))
        throw new UnreadableCorpus(`it is no TIGER-XML: it starts with <${name}>, not <corpus>`);
      const role =
        name === 'feature'
          ? name
          : name !== 'value'
            ? undefined
            : ({ edgelabel: 'label', secedgelabel: 'secondary label' } as const)[open.at(-1)!];
      if (role && attributes.name !== undefined) sink.declare(role, attributes.name);
      if (name === 'subcorpus' && attributes.external !== undefined) sink.subcorpus(attributes.external, this.here());
      open.push(name);
    });
    outerParser.on('closetag', () => open.pop());
    outerParser.on('error', (fault) => {
      if (!this.hasOuterError)
        sink.fault(error('corpus', `this is not well-formed XML (${describeXmlError(fault)})`, this.here()));
      this.hasOuterError = true;
    });
  }

  write(text: string): void {
    const all = this.pending + text;
    let start = 0;
    const cut = (end: number): void => {
      this.take(all.slice(start, end));
      start = end;
    };
    let resume = Math.max(this.scanned, all.length - LONGEST_BOUNDARY);
    const boundaries = new RegExp(BOUNDARY);
    boundaries.lastIndex = this.scanned;
    for (let found = boundaries.exec(all); found; found = boundaries.exec(all)) {
      const [mark] = found;
      if (mark.startsWith('<!')) {
        const close = all.indexOf(mark === '<!--' ? '-->' : ']]>', boundaries.lastIndex);
        if (close < 0) {
          resume = found.index;
          break;
        }
        boundaries.lastIndex = close;
      } else if (!mark.startsWith('</') || this.inSentence) {
        cut(/^<\/s\b/.test(mark) ? boundaries.lastIndex : found.index);
        this.inSentence = !mark.startsWith('</');
      }
      resume = Math.max(resume, boundaries.lastIndex);
    }
    if (!this.inSentence) cut(Math.max(start, resume));
    this.pending = all.slice(start);
    this.scanned = Math.max(0, resume - start);
    checkLength(this.pending);
  }

  end(): void {
    this.take(this.pending);
    this.outerParser.close();
  }

  private take(text: string): void {
    if (this.inSentence) {
      deliver(this.sink, text, this.line, () => [readSentence(text, ++this.count, this.entities)]);
    } else {
      this.piece = { text, start: this.piece.start + this.piece.text.length };
      this.outerParser.write(text);
    }
    this.line += countLines(text);
  }

  private here(): Location {
    const { text, start } = this.piece;
    const offset = Math.max(0, text.lastIndexOf('<', this.outerParser.position - start - 1));
    return locate({ name: this.sink.name, text: text.slice(0, offset + 200), firstLine: this.line }, offset, 1);
  }
}
