import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { BuildOptions } from '../build/build.js';
import { CONFIGS, type Overlay, isTdl, readSource, wouldBeRead } from '../build/sources/source-files.js';
import { Store } from '../build/store/store.js';
import { remember } from '../support/collections.js';
import type { Diagnostic } from '../text/diagnostic.js';
import { holdsPrinciples } from '../xdg/syntax/parse.js';
import { isXdg } from './dialects.js';
import { type Host, type Project, grammarProject, lexiconProject } from './project.js';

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

/** A file that only includes others is no larger. */
const LARGEST_TOP_FILE = 2 ** 16;

const isWithin = (path: string, folder: string): boolean => !relative(folder, path).startsWith('..');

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
  textOf(path: string): string {
    return this.editor.overlay(path) ?? readSource(path, [])?.text ?? '';
  }

  async projectOf(path: string): Promise<Project | undefined> {
    return this.projects.get(await remember(this.owners, path, () => this.adopt(path)));
  }

  async changed(path: string): Promise<void> {
    (await this.projectOf(path))?.refresh();
  }

  async closed(path: string): Promise<void> {
    const key = await this.owners.get(path);
    if (key === undefined || this.editor.overlay(path) !== undefined) return;
    this.owners.delete(path);
    this.settled.delete(path);
    // What was not saved no longer counts.
    if (this.filesOf(key).length > 0) return this.projects.get(key)!.refresh();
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
    const sources = isXdg(path) ? [this.grammarOf(path)] : await this.sourcesOf(path, root, store);
    const key = sources.join('\n');
    this.settled.set(path, key);
    const { overlay, publish, onBug } = this.editor;
    const openFiles = (): string[] => this.filesOf(key);
    const host: Host = {
      overlay,
      onBug,
      openFiles,
      onChange: (diagnostics, isFinal) => this.projects.has(key) && publish(key, diagnostics, isFinal, openFiles()),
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
  ): Promise<readonly string[]> {
    const last = store === undefined ? undefined : await Store.peek(store, ({ inputs }) => inputs);
    const isFor = (inputs: readonly string[]): boolean =>
      isTdl(path) ? inputs.some(isTdl) : wouldBeRead(path, inputs);
    const named = [this.settings.sources, isTdl(path) ? undefined : last]
      .map((inputs) => (inputs ?? []).map((each) => resolve(root ?? '.', each)))
      .find(isFor);
    if (named) return named;
    if (!isTdl(path)) return root !== undefined && wouldBeRead(path, [root]) ? [root] : [path];
    for (let folder = dirname(path); ; folder = dirname(folder)) {
      const config = CONFIGS.map((name) => join(folder, name)).find((each) => existsSync(each));
      if (config) return [config];
      if (folder === (root ?? dirname(folder))) return [this.includer(path, ':include') ?? path];
    }
  }

  /** A part of a grammar is checked through the file beside it that includes it. */
  private grammarOf(path: string): string {
    return holdsPrinciples(this.textOf(path)) ? path : (this.includer(path, '\\input') ?? path);
  }

  private includer(path: string, keyword: string): string | undefined {
    const [folder, [, name = '', ending = '']] = [dirname(path), /^(.*?)(\.\w+)?$/.exec(basename(path))!];
    const others = existsSync(folder)
      ? readdirSync(folder)
          .sort()
          .map((each) => join(folder, each))
      : [];
    return others.find((other) => {
      const isCandidate =
        other !== path &&
        other.endsWith(ending) &&
        (isXdg(other) || (statSync(other, { throwIfNoEntry: false })?.size ?? 0) < LARGEST_TOP_FILE);
      const text = isCandidate ? this.textOf(other) : '';
      return [name, name + ending].some((each) => text.includes(`${keyword} "${each}"`));
    });
  }
}
