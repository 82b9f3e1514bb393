import { resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type * as Lsp from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { FORM_PATHS } from '../features/value/instance.js';
import type { Lexicon } from '../incremental/lexicon.js';
import type { SourceIndex } from '../incremental/source-index.js';
import { isTable, isTdl } from '../languages/file-names.js';
import { showInstances } from '../languages/show.js';
import { refusalIn } from '../syntax/fault.js';
import { type Kind, dialectOf } from './dialects.js';
import { type Mention, areAlike, mentionAt, mentionsIn } from './mentions.js';
import { uriOf } from './places.js';
import type { Workspace } from './workspace.js';

/** The protocol's numbers for a completion and for a symbol. */
const KINDS: Readonly<Record<Kind, readonly [Lsp.CompletionItemKind, Lsp.SymbolKind]>> = {
  class: [7, 5],
  type: [22, 23],
  template: [3, 12],
  base: [12, 14],
  attribute: [5, 8],
  constant: [21, 14],
  principle: [3, 12],
  dimension: [9, 3],
};

/** After this, a hover shows the entries of the last build. */
const PATIENCE_MS = 300;
const MOST_COMPLETIONS = 1000;
const [MOST_DEFINITIONS, DEFINITION_LINES, MATRIX_LINES] = [4, 15, 120];

interface File {
  readonly document: TextDocument;
  readonly mentions: readonly Mention[];
}

type Found = readonly [file: File, mention: Mention];

const rangeIn = ({ document }: File, start: number, end: number): Lsp.Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
});

const locationOf = ([file, { start, end }]: Found): Lsp.Location => ({
  uri: file.document.uri,
  range: rangeIn(file, start, end),
});

/** No text can close the fence, so none is read as Markdown. */
function fenced(text: string, language: string, most: number): string {
  const [lines, fence] = [
    text.trimEnd().split('\n'),
    '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1),
  ];
  return [fence + language, ...lines.slice(0, most), ...(lines.length > most ? ['…'] : []), fence].join('\n');
}

/** The entries of a base, or those of the first base in a class. */
function realised(lexicon: Lexicon, { name, kinds }: Mention, inTdl: boolean): string | undefined {
  try {
    if (kinds[0] === 'base' || (inTdl && kinds[0] === 'type'))
      return showInstances(lexicon, { name, formPaths: FORM_PATHS });
    const isClass = kinds[0] === 'class' && lexicon.index.namesOf('class').includes(name) && lexicon.isInhabited(name);
    const [first] = isClass ? lexicon.instances({ classes: [name] }) : [];
    return first && showInstances(lexicon, { name: first.base, classes: [name], formPaths: FORM_PATHS });
  } catch (thrown) {
    if (!refusalIn(thrown)) throw thrown;
    return undefined;
  }
}

function namesIn(index: SourceIndex, kind: Kind): readonly string[] {
  if (kind === 'principle' || kind === 'dimension') return [];
  return kind === 'base' ? index.names() : kind === 'type' ? index.taxonomy(kind).names : index.namesOf(kind);
}

/** The requests about a place in a file. */
export class Answers {
  private readonly files = new Map<string, File>();

  constructor(private readonly workspace: Workspace) {}

  async definition(path: string, offset: number): Promise<Lsp.Location[]> {
    const mention = mentionAt(path, this.workspace.textOf(path), offset);
    return mention ? (await this.definitionsOf(path, mention)).map(locationOf) : [];
  }

  async references(path: string, offset: number, withDefinitions: boolean): Promise<Lsp.Location[]> {
    const mention = mentionAt(path, this.workspace.textOf(path), offset);
    return (mention ? await this.find(path, mention, true) : [])
      .filter(([, each]) => withDefinitions || !each.isDefinition)
      .map(locationOf);
  }

  async hover(path: string, offset: number): Promise<Lsp.Hover | null> {
    const mention = mentionAt(path, this.workspace.textOf(path), offset);
    if (!mention) return null;
    const isEntry = mention.isDefinition && (mention.kinds[0] === 'base' || isTdl(path));
    const definitions = isEntry ? [] : (await this.definitionsOf(path, mention)).slice(0, MOST_DEFINITIONS);
    const live = (await this.workspace.projectOf(path))?.live;
    await Promise.race([live?.ready(true), ...(live?.lexicon ? [setTimeout(PATIENCE_MS)] : [])]);
    const matrices = live?.lexicon && realised(live.lexicon, definitions[0]?.[1] ?? mention, isTdl(path));
    const texts = definitions.flatMap(([{ document }, { start, extent }]) =>
      document.uri === uriOf(path) && start === mention.start
        ? []
        : fenced(document.getText().slice(...extent!), document.languageId, DEFINITION_LINES),
    );
    const parts = [...new Set(texts), ...(matrices ? [fenced(matrices, 'text', MATRIX_LINES)] : [])];
    return parts.length > 0 ? { contents: { kind: 'markdown', value: parts.join('\n') } } : null;
  }

  async completion(path: string, offset: number, { line, character }: Lsp.Position): Promise<Lsp.CompletionList> {
    const [text, { prefix, spell }] = [this.workspace.textOf(path), dialectOf(path)];
    const typed = prefix.exec(text.slice(Math.max(0, offset - 200), offset))![0];
    const start = offset - typed.length;
    // With a name in the cursor's place, the tokens around it tell what may stand there.
    const closed = typed.startsWith('"') && text[offset] === '"' ? 1 : 0;
    const { kinds = [] } = mentionAt(path, `${text.slice(0, start)}x${text.slice(offset + closed)}`, start + 1) ?? {};
    const project = await this.workspace.projectOf(path);
    const [files, index] = [(await project?.files()) ?? [], project?.live?.index];
    const known = (kind: Kind): readonly string[] =>
      index
        ? namesIn(index, kind)
        : files.flatMap((each) =>
            this.read(each).mentions.flatMap(({ kinds: [own, other], isDefinition, name }) =>
              own === kind && !other && (isDefinition || (kind === 'attribute' && !/^\p{Lu}/u.test(name))) ? name : [],
            ),
          );
    const range = {
      start: { line, character: character - typed.length },
      end: { line, character: character + closed },
    };
    const wanted = typed.replace(/^"/, '').toLowerCase();
    const found = kinds.flatMap((kind) =>
      [...new Set(known(kind))]
        .filter((name) => name.toLowerCase().includes(wanted) && !/^\d+$/.test(name))
        .map((name) => ({ name, kind })),
    );
    const items = found.slice(0, MOST_COMPLETIONS).map(({ name, kind }) => {
      const newText = typed.startsWith('"') ? `"${name}"` : spell(name, kind);
      return {
        label: name,
        kind: KINDS[kind][0],
        detail: kind,
        filterText: typed.startsWith('"') ? newText : name,
        textEdit: { range, newText },
      };
    });
    return { isIncomplete: true, items };
  }

  outline(path: string): Lsp.DocumentSymbol[] {
    const file = this.read(path);
    return file.mentions
      .filter(({ isDefinition }) => isDefinition)
      .map(({ name, kinds: [kind], start, end, extent }) => ({
        name: name.trim() || `'${name}'`,
        kind: KINDS[kind!][1],
        range: rangeIn(file, ...extent!),
        selectionRange: rangeIn(file, start, end),
      }));
  }

  /** A feature of TDL is defined by the type that introduces it. */
  private async definitionsOf(path: string, mention: Mention): Promise<Found[]> {
    const project = await this.workspace.projectOf(path);
    await project?.files();
    const owner =
      isTdl(path) && mention.kinds[0] === 'attribute'
        ? project?.live?.index?.signature.introducer(mention.name)
        : undefined;
    const wanted: Mention = owner ? { ...mention, name: owner.name, kinds: ['type'] } : mention;
    return (await this.find(path, wanted, wanted.kinds[0] === 'base')).filter(([, each]) => each.isDefinition);
  }

  private async find(path: string, mention: Mention, withTables: boolean): Promise<Found[]> {
    const paths = new Set([
      path,
      ...((await (await this.workspace.projectOf(path))?.files()) ?? []).map((each) => resolve(each)),
    ]);
    // Most files do not hold the name, which shows without lexing them.
    const [start] = /^[\w-]*/.exec(mention.name.toLowerCase())!;
    return [...paths]
      .filter((each) => withTables || !isTable(each))
      .flatMap((each) => {
        const text = this.workspace.textOf(each);
        return text.toLowerCase().includes(start) ? this.read(each, text) : [];
      })
      .flatMap((file) => file.mentions.flatMap((each) => (areAlike(each, mention) ? [[file, each] as const] : [])));
  }

  private read(path: string, text = this.workspace.textOf(path)): File {
    const [dialect, known] = [dialectOf(path), this.files.get(path)];
    if (known?.document.getText() === text) return known;
    const file = {
      document: TextDocument.create(uriOf(path), dialect.id, 0, text),
      mentions: mentionsIn(text, dialect),
    };
    this.files.set(path, file);
    return file;
  }
}
