import { SaxesParser } from 'saxes';
import { error } from '../../diagnostics/diagnostic.js';
import { type Location, locate } from '../../diagnostics/source.js';
import { type CorpusReader, type Sink, Unreadable, checkLength, countLines, deliver } from './reader.js';
import { describeXmlError, readSentence } from './xml-sentence.js';

export interface XmlSink extends Sink {
  /** A name that the header declares, whether or not a sentence has it. */
  declare(role: 'feature' | 'label' | 'secondary label', name: string): void;
  /** A `<subcorpus external="…">`, whose sentences belong here. */
  subcorpus(address: string, at: Location): void;
}

const LANDMARK = /<s[\s>/]|<\/s\s*>|<\/(?:body|subcorpus|corpus)\s*>|<!--|<!\[CDATA\[/g;
const LONGEST_LANDMARK = 16;
const LONGEST_ENTITY = 100;

/** TIGER-XML. Each `<s>` is cut out and parsed on its own, so that a broken one spoils no other. */
export class XmlReader implements CorpusReader {
  readonly isDependency = false;
  /** For all that lies outside the sentences. */
  private readonly frame = new SaxesParser<{ position: false; xmlns?: false }>({ position: false });
  private readonly entities: Record<string, string> = {};
  private readonly open: string[] = [];
  private pending = '';
  private scanned = 0;
  private inSentence = false;
  private line = 1;
  private count = 0;
  private isFrameBroken = false;
  /** The piece of the frame that is being parsed, and how much came before it. */
  private piece = { text: '', start: 0 };

  constructor(private readonly sink: XmlSink) {
    const { frame, open } = this;
    // Only plain texts are taken: no entity is fetched, and none can grow by naming another.
    frame.on('doctype', (text) => {
      for (const [, name, , value] of text.matchAll(
        /<!ENTITY\s+([\w.-]+)\s+(["'])((?:(?!\2)[^&<%]|&#x?\w{1,5};)*)\2\s*>/g,
      )) {
        const plain = value!.replace(/&#(x?)(\w+);/g, (_, hex: string, digits: string) =>
          String.fromCodePoint(parseInt(digits, hex ? 16 : 10) || 0xfffd),
        );
        if (plain.length <= LONGEST_ENTITY) frame.ENTITIES[name!] = this.entities[name!] = plain;
      }
    });
    frame.on('opentag', ({ name, attributes }) => {
      if (open.length === 0 && !['corpus', 'subcorpus', 'head', 'body'].includes(name))
        throw new Unreadable(`it is no TIGER-XML: it starts with <${name}>, not <corpus>`);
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
    frame.on('closetag', () => open.pop());
    frame.on('error', (fault) => {
      if (!this.isFrameBroken)
        sink.fault(error('corpus', `this is not well-formed XML (${describeXmlError(fault)})`, this.here()));
      this.isFrameBroken = true;
    });
  }

  write(text: string): void {
    const all = this.pending + text;
    let start = 0;
    const cut = (end: number): void => {
      this.take(all.slice(start, end));
      start = end;
    };
    let resume = Math.max(this.scanned, all.length - LONGEST_LANDMARK);
    const landmarks = new RegExp(LANDMARK);
    landmarks.lastIndex = this.scanned;
    for (let found = landmarks.exec(all); found; found = landmarks.exec(all)) {
      const [mark] = found;
      if (mark.startsWith('<!')) {
        const close = all.indexOf(mark === '<!--' ? '-->' : ']]>', landmarks.lastIndex);
        if (close < 0) {
          resume = found.index;
          break;
        }
        landmarks.lastIndex = close;
      } else if (!mark.startsWith('</') || this.inSentence) {
        cut(/^<\/s\b/.test(mark) ? landmarks.lastIndex : found.index);
        this.inSentence = !mark.startsWith('</');
      }
      resume = Math.max(resume, landmarks.lastIndex);
    }
    if (!this.inSentence) cut(Math.max(start, resume));
    [this.pending, this.scanned] = [all.slice(start), Math.max(0, resume - start)];
    checkLength(this.pending);
  }

  end(): void {
    this.take(this.pending);
    this.frame.close();
  }

  private take(text: string): void {
    if (this.inSentence) {
      deliver(this.sink, text, this.line, () => [readSentence(text, ++this.count, this.entities)]);
    } else {
      this.piece = { text, start: this.piece.start + this.piece.text.length };
      this.frame.write(text);
    }
    this.line += countLines(text);
  }

  private here(): Location {
    const { text, start } = this.piece;
    const offset = Math.max(0, text.lastIndexOf('<', this.frame.position - start - 1));
    return locate({ name: this.sink.name, text: text.slice(0, offset + 200), firstLine: this.line }, offset, 1);
  }
}
