import { type Source, normalise } from '../../diagnostics/source.js';

/** A run of whole lines of a file. It is read and decoded only if that is needed. */
export class Chunk implements Source {
  private decoded: string | undefined;

  constructor(
    readonly name: string,
    readonly firstLine: number,
    private read: () => Buffer,
  ) {}

  readonly bytes = (): Buffer => this.read();

  get text(): string {
    return this.load();
  }

  load(): string {
    return (this.decoded ??= normalise(this.bytes().toString()));
  }

  /** The text is decoded again if a diagnostic needs it. */
  forgetText(): void {
    this.decoded = undefined;
  }

  /** Replaces the way to get its bytes, so that the buffer that it was cut from can be reused. */
  readFrom(read: () => Buffer): void {
    this.read = read;
  }

  countLines(): number {
    let count = 0;
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) count++;
    return count;
  }
}
