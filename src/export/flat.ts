import type { Instance } from '../features/instance.js';
import { type Spelling, printConstant, printValue } from '../features/print.js';
import { partsOf } from '../features/value-graph.js';
import { Tag } from '../features/value.js';
import type { Rule } from '../lex4/definitions.js';
import type { Rules } from '../lex4/rules.js';
import { printDefinition } from '../lex4/syntax/print.js';
import { TOP } from '../lex4/term.js';
import { compareText } from '../support/collections.js';
import { reachable } from '../support/digraph.js';
import type { Site } from '../text/clause.js';
import { error } from '../text/diagnostic.js';
import { Fault } from '../text/fault.js';
import { quoteAtom, quoteString } from '../text/tokens.js';

/** The classes of the instances, and the recursive ones that stand in their values as names. */
function classesIn(samples: Iterable<Instance>): { exported: Set<string>; recursive: Set<string> } {
  const [exported, recursive] = [new Set<string>(), new Set<string>()];
  for (const { class: name, value } of samples) {
    exported.add(name);
    for (let agenda = [value], next = agenda.pop(); next; next = agenda.pop()) {
      if (next[0] === Tag.open) for (const each of next[3]) recursive.add(each);
      for (const part of partsOf(next)) agenda.push(part);
    }
  }
  return { exported, recursive };
}

/**
 * A LeX4 file with one base definition for each instance, and no inheritance. It loads `signatures`, and repeats the
 * recursive classes that it needs. `samples` must show every class and class name that the instances have.
 */
export function writeFlat(
  instances: Iterable<Instance>,
  samples: Iterable<Instance>,
  rules: Rules,
  signatures: readonly string[],
): Iterable<string> {
  const { exported, recursive } = classesIn(samples);
  const needed = reachable<Rule>(
    [...recursive].flatMap((name) => rules.classes.get(name) ?? []),
    (rule) => rules.usedBy(rule),
  );
  const kept = new Set([...needed].flatMap(({ clause, name }) => (clause.tree.kind === 'class' ? name : [])));
  // Such a class would derive further instances when the file is read.
  const name = [...exported].find((each) => kept.has(each) || (each === TOP && exported.size + kept.size > 1));
  if (name !== undefined) {
    const message = `class '${name}' cannot be flat, since other classes in the file would build on it`;
    throw new Fault(error<Site>('export', message, undefined, { help: 'choose other classes with --class' }));
  }
  // Only a built-in can make an atom that is spelt like a class.
  const spell: Spelling = (constant) =>
    constant.sort === 'atom' && (constant.text === TOP || exported.has(constant.text) || kept.has(constant.text))
      ? `# str2atom(${quoteString(constant.text)})`
      : printConstant(constant);

  return (function* () {
    if (signatures.length > 0) yield `:- [${signatures.map(quoteAtom).join(', ')}].\n\n`;
    for (const { clause } of needed) yield `${printDefinition(clause, clause.tree)}\n`;
    for (const each of [...exported].sort(compareText))
      if (each !== TOP) yield `class ${quoteAtom(each)} :< top >: top.\n`;
    yield '\n';
    for (const { base, class: each, value } of instances) {
      const body = printValue(value, Infinity, spell);
      yield `base ${quoteAtom(base)} :<< ${quoteAtom(each)} >>: ${value[0] === Tag.choice ? `(${body})` : body}.\n`;
    }
  })();
}
