import { type Diagnostic, error } from '../diagnostics/diagnostic.js';
import { LexcError } from '../diagnostics/lexc-error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Path } from '../features/value/instance.js';
import { Taxonomy } from '../graph/taxonomy.js';
import type { Output } from '../lex4/syntax/frealize.js';
import type { Clause, Site } from '../syntax/clause.js';
import type { Signature } from '../types/signature.js';
import type { Lexicon } from './lexicon.js';
import type { SourceFiles } from './sources/source-files.js';
import type { Blobs } from './store/blobs.js';
import type { BaseRecord, FileEntry, Manifest, PlanEntry, RulesEntry } from './store/manifest.js';
import type { PlanSummary } from './store/plan-table.js';

/** A suggestion compares a name with all others. */
const SUGGESTIONS = 20;

/** The outcome for a list of names, in a form that can travel between threads. */
export interface Batch {
  /** The plans that this realiser has not sent before. Records count them from the first that it ever sent. */
  readonly plans: readonly PlanSummary[];
  readonly blobs: ReadonlyMap<string, Uint8Array>;
  /** Undefined for a name without a definition. */
  readonly records: readonly (BaseRecord | undefined)[];
}

export interface Realised {
  readonly names: readonly string[];
  readonly batch: Batch;
  /** Whose plan numbers the batch uses. One thread's batches come in the order in which it made them. */
  readonly thread: number;
}

/** The work of one build that depends on the language of the sources. */
export interface Compiler {
  /** Changes with anything but the bases. */
  readonly fingerprint: number;
  /** The bases that have gained, lost or changed a definition. */
  editedBases(previous: Manifest): Set<string>;
  answer(question: string): number;
  /** What has changed if the answers to these questions have, in a few words. */
  describeChange(questions: readonly string[]): string;
  /** Whether a text names no class and no type. */
  isAtom(text: string): boolean;
  /** Yields the bases in the order of their names. */
  realise(names: readonly string[], jobs: number | undefined): AsyncIterable<Realised> | Iterable<Realised>;
  /** What is found out about the rules on their own. */
  examine(plans: readonly PlanEntry[]): RulesEntry;
}

/** What the last build has left that spares reading. */
export type Earlier = Pick<Manifest, 'files'> & Partial<Pick<Manifest, 'rules'>>;

export type Sources = Pick<SourceFiles, 'files' | 'diagnostics' | 'include' | 'open'>;

/** The definitions in a set of sources. The bases of chunks that an earlier build has seen are parsed on demand. */
export abstract class SourceIndex {
  readonly files: FileEntry[] = [];
  abstract readonly diagnostics: readonly Diagnostic[];
  /** False if realising would only add errors that follow from those that are known. */
  abstract readonly complete: boolean;
  abstract readonly outputs: readonly Output[];
  abstract readonly signature: Signature;
  abstract readonly classCount: number;
  /** Without top. */
  abstract readonly typeCount: number;
  private readonly suggestions = new Map<string, string>();

  constructor(
    protected readonly sources: Sources,
    protected readonly blobs: Blobs,
  ) {}

  get sourceNames(): string[] {
    return this.sources.files.map(({ name }) => name);
  }

  /** The names of all bases, sorted. */
  abstract names(): readonly string[];
  abstract readonly definitionsOf: (name: string) => readonly Clause[];
  /** Where a base is first defined. Its chunk is parsed only if that is looked at, for which the store may be closed. */
  abstract siteOf(name: string): Site;
  /** The clause with this fingerprint among those that are no bases. */
  abstract ruleClause(fingerprint: number): Clause;
  /** Where a class or a type is defined; undefined for the most general one. */
  abstract siteOfRule(kind: 'class' | 'type', name: string): Site | undefined;
  /** What can be completed. */
  abstract namesOf(kind: 'class' | 'template' | 'attribute' | 'constant'): string[];
  /** A path as the user gave it, in the spelling of the sources. */
  abstract pathFor(path: Path): Path;
  abstract compiler(previous: Manifest | undefined, maxDepth: number): Compiler;
  abstract lexicon(manifest: Manifest): Lexicon;

  /** The end of a message about a base that does not exist. */
  readonly suggestBase = (name: string): string => {
    if (!this.suggestions.has(name) && this.suggestions.size < SUGGESTIONS) {
      this.suggestions.set(name, didYouMean(name, this.names()));
    }
    return this.suggestions.get(name) ?? '';
  };

  /** Whether the name of a value is that of a type at or below this one; undefined if there is no such type. */
  typeTest(name: string): ((value: string) => boolean) | undefined {
    const { hierarchy } = this.signature;
    const type = hierarchy.named(name);
    const below = new Set(type && hierarchy.subtypes(type).map((each) => each.name));
    return type && ((value) => value.split('&').some((part) => below.has(part)));
  }

  taxonomy(kind: 'class' | 'type'): Taxonomy {
    const { hierarchy } = this.signature;
    const types = kind === 'type' ? hierarchy.types : [];
    return new Taxonomy(new Map(types.map((type) => [type.name, hierarchy.parentsOf(type).map(({ name }) => name)])));
  }

  unknownBase(name: string): LexcError {
    return new LexcError(error('unknown-base', `unknown base '${name}'${this.suggestBase(name)}`));
  }
}
