import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Operand } from '../../features/value/placeholder.js';
import type { Recursion } from '../../lex4/rules/rules.js';
import type { FreshPlan } from '../../lex4/sharing/plan.js';
import type { Anchor } from '../../syntax/anchor.js';

/** The root of what a build leaves behind. Keys are those of blobs. */
export interface Manifest {
  /** A build with another compiler or other options reuses nothing. */
  readonly compiler: string;
  readonly language: 'LeX4' | 'TDL';
  readonly maxDepth: number;
  /** The files and folders that were named, for commands that are given none. */
  readonly inputs: readonly string[];
  readonly rules: RulesEntry;
  readonly files: readonly FileEntry[];
  readonly plans: readonly PlanEntry[];
  /** In the order of their bases' names. */
  readonly pages: readonly PageEntry[];
}

/** What was found out about the rules on their own. */
export interface RulesEntry {
  readonly fingerprint: number;
  readonly glbTypes: number;
  /** The instances that belong to no base, such as TDL's rules. */
  readonly instances: number;
  /** The key of what saves the next build work: LeX4's `Memo`, or TDL's `Checks`. */
  readonly memo: string;
  /** The classes in which no base has an instance. Only those are checked on their own. */
  readonly vacant: readonly string[];
  readonly notes: readonly Diagnostic<Anchor>[];
  /** In LeX4. */
  readonly outline?: RulesSummary;
}

/** What a build has to know of the rules as long as it makes no new plan. */
export interface RulesSummary {
  /** Of the texts in which they stand. */
  readonly digest: string;
  /** Whether they give neither an error nor a warning when they are read. */
  readonly isFaultless: boolean;
  readonly fingerprint: number;
  readonly classes: readonly string[];
  /** Their number, without top. */
  readonly types: number;
  readonly attributes: readonly string[];
  readonly vocabulary: readonly string[];
  readonly recursive: Recursion;
}

export interface FileEntry {
  readonly name: string;
  readonly chunks: readonly ChunkEntry[];
}

export interface ChunkEntry {
  /** Of the chunk's bytes. */
  readonly digest: string;
  readonly size: number;
  readonly lines: number;
  /** Of the list of its definitions. */
  readonly key: string;
  /** The lowest and the highest name among its bases. In a sorted file they rule out nearly all chunks. */
  readonly range: readonly string[];
  /** Where its directives begin. A chunk with syntax errors has no such list, and is read whole. */
  readonly otherStarts?: readonly number[];
  /** Whether it has classes or templates. */
  readonly hasRules?: true;
}

export interface PlanEntry {
  /** What records call it: shorter than the key. */
  readonly id: number;
  /** Of its `StoredPlan`. */
  readonly key: string;
  /** The key of its `Premises`. */
  readonly premises: string;
  readonly rows: number;
  /** The number of rows when all disjunctions are multiplied out. */
  readonly readings: number;
  readonly hasNotes: boolean;
  readonly references: readonly Operand[];
  /** In LeX4, a hash of the opening of its trace. */
  readonly opening?: number;
  /** The number of bases that have this plan. */
  uses: number;
}

/** What a plan relies on in the rules. Many plans have the same. */
export interface Dependencies extends Pick<FreshPlan, 'queries' | 'atoms'> {
  readonly answers: readonly number[];
  /** Those in which it has rows. */
  readonly classes: readonly string[];
}

export interface PageEntry {
  readonly firstName: string;
  /** Of its records, sorted by name. */
  readonly key: string;
  /** The key of a filter over the names in its bases' instances. */
  readonly filter: string;
  readonly hasNotes: boolean;
  readonly hasReferences: boolean;
}

/** One base: its plan, and its registers, of which the first is its name. */
export type BaseRecord = readonly [plan: number, registers: readonly string[]];

export function chunksOf(files: readonly FileEntry[]): ChunkEntry[] {
  return files.flatMap(({ chunks }) => chunks);
}

export function blobKeys({ rules, files, plans, pages }: Manifest): string[] {
  const keyOf = ({ key }: { key: string }): string => key;
  return [rules.memo].concat(
    chunksOf(files).map(keyOf),
    plans.map(keyOf),
    pages.map(keyOf),
    pages.map(({ filter }) => filter),
    [...new Set(plans.map(({ premises }) => premises))],
  );
}
