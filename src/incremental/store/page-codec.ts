// A page is a JSON array of records, one on each line, so that a record can be read without the others.
import { escape } from '../../export/json.js';
import { OVERRUN, viewOf } from '../../export/row-template.js';
import type { RecordCursor } from '../../export/rows.js';
import type { BaseRecord } from './manifest.js';

const QUOTE = 0x22;
const COMMA = 0x2c;
const ZERO = 0x30;
const BACKSLASH = 0x5c;

/** Is used again for every page. */
let scratch = Buffer.alloc(0);

function putMarks(marks: string, at: number): number {
  for (let index = 0; index < marks.length; index++) scratch[at + index] = marks.charCodeAt(index);
  return at + marks.length;
}

/** Most alphabets need neither an escape nor more than two bytes. */
function putText(text: string, start: number): number {
  const bytes = scratch;
  let at = start;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x20 || code >= 0x800 || code === QUOTE || code === BACKSLASH)
      return at + bytes.write(escape(text.slice(index)), at);
    if (code >= 0x80) bytes[at++] = 0xc0 | (code >> 6);
    bytes[at++] = code < 0x80 ? code : 0x80 | (code & 0x3f);
  }
  return at;
}

function putRecord(record: BaseRecord, start: number): number {
  const registers = record[1];
  // An escape has up to six bytes.
  let room = start + 32;
  for (let index = 0; index < registers.length; index++) room += 6 * registers[index]!.length + 3;
  if (scratch.length < room) scratch = Buffer.concat([scratch], 2 * room);
  let at = putMarks(String(record[0]), putMarks(start === 0 ? '[[' : ',[', start));
  for (let index = 0; index < registers.length; index++)
    at = putText(registers[index]!, putMarks(index === 0 ? ',["' : '","', at));
  return putMarks('"]]\n', at);
}

export function encodePage(records: readonly BaseRecord[]): Buffer {
  if (records.length === 0) return Buffer.from('[]');
  const end = putMarks(
    ']',
    records.reduce((at, record) => putRecord(record, at), 0),
  );
  return Buffer.from(scratch.subarray(0, end));
}

/** The record in whose line a byte stands. */
export function recordStart(page: Buffer, at: number): number {
  return page.lastIndexOf('\n', at) + 2;
}

export function recordAt(page: Buffer, start: number): BaseRecord {
  return JSON.parse(page.toString('utf8', start, page.indexOf('\n', start))) as BaseRecord;
}

/** Goes through the records of pages without decoding their registers, which a JSON export needs just as they are. */
export class PageScanner implements RecordCursor {
  group = 0;
  longest = 0;
  readonly bounds: number[] = [];
  private page = new Uint8Array(0);
  bytes = viewOf(this.page);
  private at = 0;
  private end = 0;

  constructor(private readonly pages: Iterator<Buffer>) {}

  next(): boolean {
    while (this.at >= this.end) if (!this.turnPage()) return false;
    const { page, bounds } = this;
    let at = this.at + 1;
    let plan = 0;
    for (; page[at] !== COMMA; at++) plan = 10 * plan + page[at]! - ZERO;
    let count = 0;
    // At the bracket or the comma before a register.
    at++;
    do {
      bounds[count++] = at += 2;
      for (; page[at] !== QUOTE; at++) if (page[at] === BACKSLASH) at++;
      bounds[count++] = at++;
    } while (page[at] === COMMA);
    this.group = plan;
    this.longest = at - this.at;
    this.at = at + ']]\n,'.length;
    return true;
  }

  private turnPage(): boolean {
    const next = this.pages.next();
    if (next.done) return false;
    const { length } = next.value;
    if (this.page.length < length + OVERRUN) this.bytes = viewOf((this.page = new Uint8Array(2 * length + OVERRUN)));
    this.page.set(next.value);
    [this.at, this.end] = ['['.length, length - '\n]'.length];
    return true;
  }
}
