import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import type { BuildOptions } from '../incremental/build.js';
import { isTdl } from '../languages/file-names.js';
import type { Overlay } from '../languages/source-files.js';
import { readSource, wouldBeRead } from '../node/sources.js';
import { LmdbStore } from '../node/store/lmdb-store.js';
import { remember } from '../support/collections.js';
import { holdsPrinciples } from '../xdg/syntax/parse.js';
import { isXdg } from './dialects.js';
import { type Project, type ProjectContext, grammarProject, lexiconProject } from './project.js';
import { isWithin, lexiconFor, tdlGrammarFor, xdgGrammarFor } from './sources.js';

export interface Settings extends BuildOptions {
  /** Relative to the editor's folder, as is the store. */
  readonly sources?: readonly string[];
  readonly store: string;
}

export interface Editor {
  readonly overlay: Overlay;
  /** `open` are the open files that the project is for. */
  readonly publish: (
    project: string,
    diagnostics: readonly Diagnostic[],
    isFinal: boolean,
    open: readonly string[],
  ) => void;
  readonly onBug: (thrown: unknown) => void;
}

/** The types that it builds on are unknown, so only its syntax can be judged. */
const asOrphan = (diagnostics: readonly Diagnostic[]): Diagnostic[] => [
  warning('include', 'the grammar does not include this file; once it does, open it again'),
  ...diagnostics.filter(({ code }) => code === 'syntax'),
];

/** Finds the project of each open file, and keeps it as long as one is open. */
export class Workspace {
  private readonly projects = new Map<string, Project>();
  private readonly owners = new Map<string, Promise<string>>();
  private readonly settled = new Map<string, string>();

  constructor(
    private readonly roots: readonly string[],
    private readonly settings: Settings,
    private readonly editor: Editor,
  ) {}

  /** The editor's text, or else the file's. */
  readonly textOf = (path: string): string => this.editor.overlay(path) ?? readSource(path, [])?.text ?? '';

  async projectOf(path: string): Promise<Project | undefined> {
    return this.projects.get(await remember(this.owners, path, () => this.adopt(path)));
  }

  async changed(path: string): Promise<void> {
    const own = await this.projectOf(path);
    for (const project of this.projects.values()) if (project === own || project.reads(path)) project.refresh();
  }

  async closed(path: string): Promise<void> {
    const key = await this.owners.get(path);
    if (key === undefined || this.editor.overlay(path) !== undefined) return;
    this.owners.delete(path);
    this.settled.delete(path);
    // What was not saved no longer counts.
    for (const [each, project] of this.projects) if (each === key || project.reads(path)) project.refresh();
    if (this.filesOf(key).length > 0) return;
    this.projects.get(key)?.close();
    this.projects.delete(key);
    this.editor.publish(key, [], true, []);
  }

  private filesOf(key: string): string[] {
    return [...this.settled].flatMap(([path, owner]) => (owner === key ? path : []));
  }

  private async adopt(path: string): Promise<string> {
    const root = this.roots
      .filter((each) => isWithin(path, each))
      .sort()
      .at(-1);
    const store = root && resolve(root, this.settings.store);
    const { sources, isOrphan } = await this.sourcesOf(path, root, store);
    const key = sources.join('\n');
    this.settled.set(path, key);
    const { overlay, publish, onBug } = this.editor;
    const openFiles = (): string[] => this.filesOf(key);
    const host: ProjectContext = {
      overlay,
      onBug,
      openFiles,
      onChange: (diagnostics, isFinal) =>
        this.projects.has(key) && publish(key, isOrphan ? asOrphan(diagnostics) : diagnostics, isFinal, openFiles()),
    };
    remember(this.projects, key, () =>
      isXdg(path)
        ? grammarProject(key, !holdsPrinciples(this.textOf(key)), host)
        : lexiconProject(sources, { ...this.settings, store }, host),
    );
    return key;
  }

  private async sourcesOf(
    path: string,
    root: string | undefined,
    store: string | undefined,
  ): Promise<{ sources: readonly string[]; isOrphan?: boolean }> {
    if (isXdg(path)) return { sources: [xdgGrammarFor(path, this.textOf)] };
    const inRoot = (inputs: readonly string[] = []): string[] => inputs.map((each) => resolve(root ?? '.', each));
    const named = inRoot(this.settings.sources);
    // A source that does not exist is taken, so that it is reported.
    if (named.some((each) => !existsSync(each)) || (isTdl(path) ? named.some(isTdl) : wouldBeRead(path, named)))
      return { sources: named };
    if (isTdl(path)) {
      const { top, isOrphan } = tdlGrammarFor(path, root, this.textOf);
      return { sources: [top], isOrphan };
    }
    const last = inRoot(store === undefined ? undefined : await LmdbStore.peek(store, ({ inputs }) => inputs));
    return { sources: wouldBeRead(path, last) ? last : lexiconFor(path, root, this.textOf) };
  }
}
