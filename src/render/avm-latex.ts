import { isLinkKind } from '../features/order/precedence-graph.js';
import type { Instance } from '../features/value/instance.js';
import { type ConstantValue, type NodeValue, type Value, constraintsOf, isBareType } from '../features/value/value.js';
import { GUARD_WORDS, LINK_SIGNS } from './condition-signs.js';
import { escapeLatex } from './latex-text.js';

const italic = (text: string): string => `\\textit{${escapeLatex(text)}}`;

const constant = ({ sort, text }: ConstantValue): string =>
  sort === 'atom' ? italic(text) : `\\textrm{${sort === 'string' ? `\`\`${escapeLatex(text)}''` : text}}`;

function content(value: NodeValue, indent: string): string {
  const array = (columns: string, rows: readonly string[]): string =>
    `\\begin{array}{@{}${columns}@{}}\n${rows.map((row) => `${indent}  ${row}`).join(' \\\\\n')}\n${indent}\\end{array}`;
  const inner = (each: Value): string => matrix(each, `${indent}  `);
  if (value.kind === 'open') {
    const parts = [...value.classes.map(italic), ...value.excluded.map((each) => `\\neg ${constant(each)}`)];
    return parts.length > 0 ? parts.join(' \\wedge ') : value.id === 0 ? '\\top' : '';
  }
  if (value.kind === 'disjunction') {
    const isFlat = value.alternatives.every((each) => each.kind !== 'structure' || isBareType(each));
    return isFlat
      ? value.alternatives.map(inner).join(' \\vee ')
      : `\\left\\{${array('l', value.alternatives.map(inner))}\\right\\}`;
  }
  const { type, features, values } = value;
  const across = (text: string): string => `\\multicolumn{2}{@{}l@{}}{${text}}`;
  const conditions = constraintsOf(value).map(({ name, args }) =>
    isLinkKind(name)
      ? args.map(inner).join(` ${LINK_SIGNS[name][1]} `)
      : args.map((each, index) => `\\textrm{ ${GUARD_WORDS[name]![index]} }${inner(each)}`).join(''),
  );
  const name = type.map(italic).join(' \\wedge ');
  if (features.length + conditions.length === 0) return name;
  const rows = features.map((feature, index) => `\\textsc{${escapeLatex(feature)}} & ${inner(values[index]!)}`);
  return `\\left[${array('ll', [...(name ? [across(name)] : []), ...rows, ...conditions.map(across)])}\\right]`;
}

function matrix(value: Value, indent: string): string {
  if (value.kind === 'constant') return constant(value);
  const tag = value.id === 0 ? '' : `\\avmtag{${value.id}}`;
  return value.kind === 'reference' ? tag : tag + content(value, indent);
}

/** A whole document with one attribute-value matrix a page. A matrix needs no package, only `\avmtag`. */
export function* writeLatexMatrices(instances: Iterable<Instance>): Generator<string> {
  yield '\\documentclass[multi=avmentry,crop,border=1em]{standalone}\n\\usepackage[T1]{fontenc}\n';
  yield '\\newcommand{\\avmtag}[1]{\\mbox{\\setlength{\\fboxsep}{1.5pt}\\fbox{\\scriptsize #1}}\\,}\n';
  yield '\\newenvironment{avmentry}{}{}\n\\begin{document}\n';
  for (const { base, class: name, value } of instances) {
    const title = `\\textbf{${escapeLatex(base)}} (${escapeLatex(name)})`;
    yield `\\begin{avmentry}\n${title}\\quad\n$${matrix(value, '')}$\n\\end{avmentry}\n`;
  }
  yield '\\end{document}\n';
}
