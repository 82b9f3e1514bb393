import { error, warning } from '../../diagnostics/diagnostic.js';
import type { Clause, Leaf, Site } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import type { GoalPart } from './tree.js';

export type Field = 'base' | 'value' | 'class';

/** What a `frealize` directive asks for. */
export interface Output {
  readonly file: string;
  readonly site: Site;
  readonly appends: boolean;
  readonly bases?: readonly string[];
  readonly classes?: readonly string[];
  /** What is written for each instance. */
  readonly pattern: readonly ({ readonly quoted: boolean } & ({ readonly text: string } | { readonly field: Field }))[];
}

/** A Prolog term. The leaf of a list is `[`. Anything malformed gets the leaf type `stray`, which no caller accepts. */
interface PrologTerm {
  readonly leaf: Leaf;
  readonly args?: readonly PrologTerm[];
}

function termsOf(parts: readonly GoalPart[]): PrologTerm[] {
  const groups: GoalPart[][] = parts.length > 0 ? [[]] : [];
  for (const part of parts) {
    if (part.leaf.type === ',') groups.push([]);
    else groups.at(-1)!.push(part);
  }
  return groups.map(([first = parts[0]!, second, third]) => {
    if (!second) return { leaf: first.leaf, args: first.inner && termsOf(first.inner) };
    const isCompound = first.leaf.type === '<atom>' && second.leaf.type === '(' && !third;
    return isCompound
      ? { leaf: first.leaf, args: termsOf(second.inner!) }
      : { leaf: { ...second.leaf, type: 'stray' } };
  });
}

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', '\\': '\\', '\n': '' };

const USAGE =
  "write frealize(file('NAME', write), realize(Base, Value, Class), _, [PATTERN]), and perhaps [CLASSES] after it";

class DirectiveReader {
  private readonly fields = new Map<string, Field>();

  constructor(private readonly clause: Clause) {}

  refuse(what: string, { leaf }: PrologTerm): Fault {
    return new Fault(error('directive', `frealize expects ${what} here`, this.clause.site(leaf), { help: USAGE }));
  }

  atom(term: PrologTerm): string | undefined {
    return term.leaf.type === '<atom>' && !term.args ? this.clause.text(term.leaf) : undefined;
  }

  argumentsOf(term: PrologTerm, name: string, arity: number): readonly PrologTerm[] | undefined {
    return term.leaf.type === '<atom>' && this.clause.text(term.leaf) === name && term.args?.length === arity
      ? term.args
      : undefined;
  }

  list(term: PrologTerm, what: string): readonly PrologTerm[] {
    if (term.leaf.type !== '[') throw this.refuse(what, term);
    return term.args!;
  }

  /** A variable gets the field's value; an atom in its place selects. */
  bind(term: PrologTerm, field: Field): string | undefined {
    const name = field === 'value' ? undefined : this.atom(term);
    if (name !== undefined) return name;
    if (term.leaf.type !== '<variable>')
      throw this.refuse(field === 'value' ? 'a variable' : 'a variable or a name', term);
    if (this.clause.text(term.leaf) !== '_') this.fields.set(this.clause.text(term.leaf), field);
    return undefined;
  }

  item(term: PrologTerm, quoted = false): Output['pattern'][number] {
    const [inner, options] = this.argumentsOf(term, 'p', 2) ?? [];
    if (inner) {
      const flags = this.list(options!, 'a list of options').flatMap(
        (option) => this.argumentsOf(option, 'quoted', 1) ?? [],
      );
      return this.item(
        inner,
        flags.some((flag) => this.atom(flag) === 'true'),
      );
    }
    const { type } = term.leaf;
    if (term.args || !['<atom>', '<string>', '<integer>', '<variable>'].includes(type))
      throw this.refuse('a text, a variable or p(…, [OPTIONS])', term);
    const text = this.clause.text(term.leaf);
    if (type !== '<variable>') {
      return {
        text: text.replace(/\\([ntr\\\n])/g, (_, sign: string) => ESCAPES[sign]!),
        quoted: quoted && type === '<atom>',
      };
    }
    if (!this.fields.has(text)) throw this.refuse('a variable of realize(…)', term);
    return { field: this.fields.get(text)!, quoted };
  }
}

/** Throws a `Fault` if the directive is malformed, or one with a warning if it cannot be followed. */
export function readOutput(clause: Clause, name: Leaf, parts: readonly GoalPart[]): Output {
  const reader = new DirectiveReader(clause);
  const [target, source, user, pattern, only, extra] = termsOf(parts);
  if (!pattern || extra) throw reader.refuse('four or five arguments', { leaf: name });
  const [file, mode] = reader.argumentsOf(target!, 'file', 2) ?? [];
  if (!file || reader.atom(file) === undefined) throw reader.refuse("file('NAME', MODE)", file ?? target!);
  if (!['write', 'append'].includes(reader.atom(mode!) ?? '')) throw reader.refuse('write or append', mode!);
  const [base, value, className] = reader.argumentsOf(source!, 'realize', 3) ?? [];
  if (!base) throw reader.refuse('realize(Base, Value, Class)', source!);
  const baseName = reader.bind(base, 'base');
  reader.bind(value!, 'value');
  const selected = reader.bind(className!, 'class');

  const listed = only && reader.list(only, 'a list of classes');
  const classes = (selected === undefined ? listed : [className!])?.map((term) => {
    if (reader.atom(term) === undefined) throw reader.refuse('the name of a class', term);
    return reader.atom(term)!;
  });
  const output: Output = {
    file: reader.atom(file)!,
    site: clause.site(file.leaf),
    appends: reader.atom(mode!) === 'append',
    bases: baseName === undefined ? undefined : [baseName],
    classes: classes?.filter((each) => !listed || listed.some((term) => reader.atom(term) === each)),
    pattern: reader.list(pattern, 'a list as the pattern').map((term) => reader.item(term)),
  };
  if (user!.leaf.type !== '<atom>') return output;
  const message = `${output.file} is not written, because lexc cannot run a Prolog predicate`;
  throw new Fault(warning('directive', message, clause.site(user!.leaf), { help: 'put _ in its place' }));
}
