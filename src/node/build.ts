import { type Diagnostic, inSourceOrder, isError, warning } from '../diagnostics/diagnostic.js';
import type { Lexicon } from '../incremental/lexicon.js';
import { locateNotes } from '../incremental/locate-diagnostics.js';
import type { Progress } from '../incremental/progress.js';
import type { SourceIndex } from '../incremental/source-index.js';
import { SourceChanged } from '../incremental/sources/file-window.js';
import { type ReadListener, SourceFiles, type SourceInput } from '../incremental/sources/source-files.js';
import { Blobs, StoreDamaged } from '../incremental/store/blobs.js';
import type { Storage } from '../incremental/store/memory-store.js';
import { type Update, type UpdateOptions, update } from '../incremental/update.js';
import { openIndex } from '../languages/open-index.js';
import { DEFAULT_MAX_DEPTH } from '../lex4/eval/evaluator.js';
import { compilerId } from './package-info.js';
import { Store } from './store/store.js';

/** How often a build starts again because a file changes under it. */
const MAX_ATTEMPTS = 5;

export interface BuildOptions {
  /** The folder of the store. Without one, everything is realised and nothing is written. */
  readonly store?: string;
  /** The most steps that a recursive class or template may take. */
  readonly maxDepth?: number;
  /** The number of threads. By default lexc decides. */
  readonly jobs?: number;
}

export interface BuildHooks {
  readonly progress?: Progress;
  readonly beforeRead?: ReadListener;
  /** Whether all instances are wanted, or when. */
  readonly withLexicon?: boolean | ((catalogue: SourceIndex) => boolean);
  /** Is given the instances while the store is open, so that only what it asks for is read. Not called after errors. */
  readonly inspect?: (lexicon: Lexicon) => void;
}

export interface Summary {
  /** Base names. */
  readonly bases: number;
  /** Bases that this build realised. */
  readonly rebuilt: number;
  /** Bases that the store had and the sources no longer do. */
  readonly removed: number;
  /** Instances in all classes, with their disjunctions packed. */
  readonly instances: number;
  readonly classes: number;
  /** Types of the signature, without top. */
  readonly types: number;
  readonly glbTypes: number;
  readonly errors: number;
  readonly warnings: number;
  /** Why bases were rebuilt, the commonest reason first. */
  readonly reasons: readonly { readonly reason: string; readonly bases: number }[];
}

export interface Build {
  readonly summary: Summary;
  readonly diagnostics: readonly Diagnostic[];
  /** From `build`, only if it was asked for and there are no errors. */
  readonly lexicon?: Lexicon;
}

function summarise(catalogue: SourceIndex, diagnostics: readonly Diagnostic[], done?: Update): Summary {
  const sum = <T>(items: readonly T[], count: (item: T) => number): number =>
    items.reduce((all, item) => all + count(item), 0);
  const plans = done?.manifest.plans ?? [];
  const reasons = [...(done?.reasons ?? [])]
    .map(([reason, bases]) => ({ reason, bases }))
    .sort((a, b) => b.bases - a.bases);
  const errors = diagnostics.filter(isError).length;
  return {
    bases: done ? sum(plans, ({ uses }) => uses) : catalogue.names().length,
    rebuilt: sum(reasons, ({ bases }) => bases),
    removed: done?.removed ?? 0,
    instances: sum(plans, ({ uses, rows }) => uses * rows) + (done?.manifest.rules.instances ?? 0),
    classes: catalogue.classCount,
    types: catalogue.typeCount,
    glbTypes: done?.manifest.rules.glbTypes ?? 0,
    errors,
    warnings: diagnostics.length - errors,
    reasons,
  };
}

export interface Control extends Pick<BuildOptions, 'maxDepth' | 'jobs'>, Pick<UpdateOptions, 'progress' | 'signal'> {
  /** Is awaited before anything is realised. */
  readonly whenRead?: (catalogue: SourceIndex) => Promise<void>;
}

/** One build on an open store. There is a lexicon if the bases have been realised, whatever errors they have. */
export async function buildIn(
  store: Storage | undefined,
  sources: SourceFiles,
  control: Control,
  notices: readonly Diagnostic[] = [],
): Promise<Build> {
  const { maxDepth = DEFAULT_MAX_DEPTH, jobs, progress, signal, whenRead } = control;
  const [blobs, compiler, { language }] = [store?.blobs ?? new Blobs(), compilerId(), sources];
  const found = store?.manifest();
  const stored = found?.compiler === compiler && found.language !== language ? undefined : found;
  const outdated =
    stored && (stored.compiler !== compiler ? 'the compiler' : stored.maxDepth !== maxDepth && 'the depth bound');
  const previous = outdated ? undefined : stored;
  const catalogue = await openIndex(sources, blobs, previous, progress);
  await whenRead?.(catalogue);
  const whyNew = outdated ? `${outdated} changed` : 'new';
  const inputs = sources.inputs.filter((input) => typeof input === 'string');
  const options = { compiler, language, maxDepth, inputs, jobs, progress, signal, whyNew };
  const done = catalogue.complete ? await update(previous, catalogue, blobs, options) : undefined;

  const notes = done ? locateNotes(done.manifest, catalogue, blobs) : [];
  const diagnostics = inSourceOrder([...notices, ...catalogue.diagnostics, ...notes]);
  if (done) store?.commit(done.manifest);
  return {
    summary: summarise(catalogue, diagnostics, done),
    diagnostics,
    lexicon: done && catalogue.lexicon(done.manifest),
  };
}

async function buildOn(
  sources: SourceFiles,
  options: BuildOptions & BuildHooks,
  notices: Diagnostic[],
): Promise<Build> {
  const store = options.store === undefined ? undefined : Store.open(options.store);
  try {
    const { summary, diagnostics, lexicon } = await buildIn(store, sources, options, notices);
    if (!lexicon || summary.errors > 0) return { summary, diagnostics };
    const { withLexicon, inspect } = options;
    inspect?.(lexicon);
    const isWanted = typeof withLexicon === 'function' ? withLexicon(lexicon.catalogue) : withLexicon;
    return { summary, diagnostics, lexicon: isWanted ? lexicon.detach() : undefined };
  } finally {
    await store?.close();
  }
}

/** Brings the store up to date with the sources. */
export async function build(inputs: readonly SourceInput[], options: BuildOptions & BuildHooks = {}): Promise<Build> {
  const notices: Diagnostic[] = [];
  for (let attempt = 1; ; attempt++) {
    try {
      return await buildOn(new SourceFiles(inputs, options.beforeRead), options, notices);
    } catch (thrown) {
      if (thrown instanceof SourceChanged && attempt < MAX_ATTEMPTS) continue;
      if (!(thrown instanceof StoreDamaged) || options.store === undefined || notices.length > 0) throw thrown;
      Store.discard(options.store);
      notices.push(
        warning('store', `the store in ${options.store} is damaged or foreign, so it is rebuilt: ${thrown.message}`),
      );
    }
  }
}
