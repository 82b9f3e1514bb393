import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { type Diagnostic, counted, error, warning } from '../../diagnostics/diagnostic.js';
import type { Location } from '../../diagnostics/source.js';
import type { Progress } from '../../incremental/progress.js';
import type { Declared } from '../../tiger/advice.js';
import { AnalysisReader } from '../../tiger/corpus/analyses.js';
import { ConlluReader } from '../../tiger/corpus/conllu.js';
import { type CorpusReader, UnreadableCorpus } from '../../tiger/corpus/reader.js';
import { SegmentBuilder, type StoredSegment } from '../../tiger/corpus/segment-builder.js';
import { XmlReader, type XmlSink } from '../../tiger/corpus/xml.js';
import { realPath } from '../sources.js';
import { causeOf } from '../system-error.js';
import { Undecodable, streamText } from '../text-stream.js';

const SEGMENT_NODES = 250_000;
const MOST_FAULTS = 1000;

export interface IndexOptions {
  /** Which dimension of the parser's output to read. */
  readonly dimension?: string;
  readonly progress?: Progress;
}

/** What one corpus file holds. */
export interface FileIndex<Segment> {
  readonly segments: readonly Segment[];
  readonly declared: Declared;
  /** The files that it names as parts of itself. */
  readonly subcorpora: readonly { readonly path: string; readonly at: Location }[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A corpus may name only files at or below its own folder, and nothing on a network. */
function subcorpusPath(main: string, address: string): string | undefined {
  const name = address.replace(/^file:(?:\/\/(?=\/))?/, '');
  const path = isAbsolute(name) ? name : join(dirname(main), name);
  const steps = relative(realPath(dirname(main)), realPath(path));
  return /^[a-z][\w+.-]+:/i.test(name) || isAbsolute(steps) || steps.startsWith('..') ? undefined : path;
}

async function readFile(
  path: string,
  encoding: string | undefined,
  { dimension, progress }: IndexOptions,
): Promise<FileIndex<StoredSegment>> {
  const segments: StoredSegment[] = [];
  const diagnostics: Diagnostic[] = [];
  const declared: Declared[number][] = [];
  const subcorpora: { path: string; at: Location }[] = [];
  let reader: CorpusReader | undefined;
  let builder: SegmentBuilder | undefined;
  let faults = 0;
  const flush = (): void => {
    if (builder) segments.push(builder.finish());
    builder = undefined;
  };
  const sink: XmlSink = {
    name: path,
    graph(graph) {
      (builder ??= new SegmentBuilder(reader!)).add(graph);
      if (builder.size >= SEGMENT_NODES) flush();
    },
    fault(diagnostic) {
      // The copy keeps no slice of the corpus's text in memory.
      if (++faults <= MOST_FAULTS) diagnostics.push(structuredClone(diagnostic));
    },
    declare: (role, name) => declared.push({ role, name }),
    subcorpus(address, at) {
      const file = subcorpusPath(path, address);
      if (file) subcorpora.push({ path: file, at });
      else
        sink.fault(
          error('corpus', `the subcorpus ${address} is not read, since it lies outside the folder of this file`, at),
        );
    },
  };
  try {
    const { size } = statSync(path);
    for await (const text of streamText(path, encoding, (done) => progress?.(`indexing ${path}`, done, size))) {
      if (!reader && text.includes('\0')) throw new UnreadableCorpus('it is not a text file');
      const first = /\S/.exec(text)?.[0];
      reader ??=
        first === '<'
          ? new XmlReader(sink)
          : first === '{'
            ? new AnalysisReader(sink, dimension)
            : new ConlluReader(sink);
      reader.write(text);
    }
    reader?.end();
  } catch (thrown) {
    if (thrown instanceof Undecodable || !(thrown instanceof UnreadableCorpus || 'code' in (thrown as object)))
      throw thrown;
    const cause = (thrown as { code?: string }).code?.startsWith('Z_')
      ? `its compressed data is damaged (${(thrown as Error).message})`
      : causeOf(thrown);
    diagnostics.push(
      error('unreadable', `cannot read ${segments.length > 0 || builder ? 'all of ' : ''}${path}: ${cause}`),
    );
  }
  flush();
  if (segments.length + subcorpora.length + declared.length + diagnostics.length === 0)
    diagnostics.push(warning('corpus', `${path} holds no sentence`));
  if (faults > MOST_FAULTS)
    diagnostics.push(error('corpus', `${path} has ${counted(faults - MOST_FAULTS, 'more fault')}`));
  return { segments, declared, subcorpora, diagnostics };
}

/** Reads a file of TIGER-XML, CoNLL-U or the parser's output; its first character tells which. */
export async function indexFile(path: string, options: IndexOptions): Promise<FileIndex<StoredSegment>> {
  try {
    return await readFile(path, undefined, options);
  } catch (thrown) {
    if (!(thrown instanceof Undecodable)) throw thrown;
    const index = await readFile(path, thrown.mayBeLatin1 ? 'windows-1252' : thrown.encoding, options);
    const message = `${path} is not valid ${thrown.encoding.toUpperCase()} throughout; its bad bytes are read as \uFFFD`;
    return thrown.mayBeLatin1 ? index : { ...index, diagnostics: [warning('encoding', message), ...index.diagnostics] };
  }
}
