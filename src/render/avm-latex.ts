import { conditionsOf, withoutConditions } from '../features/conditions.js';
import type { Instance } from '../features/instance.js';
import { isLinkKind } from '../features/order/graph.js';
import { type ConstantValue, type NodeValue, Tag, type Value } from '../features/value.js';
import { GUARD_WORDS, LINK_SIGNS } from './condition-signs.js';
import { escapeLatex } from './latex-text.js';

const italic = (text: string): string => `\\textit{${escapeLatex(text)}}`;

const constant = ([, sort, text]: ConstantValue): string =>
  sort === 'atom' ? italic(text) : `\\textrm{${sort === 'string' ? `\`\`${escapeLatex(text)}''` : text}}`;

function content(value: NodeValue, indent: string): string {
  const array = (columns: string, rows: readonly string[]): string =>
    `\\begin{array}{@{}${columns}@{}}\n${rows.map((row) => `${indent}  ${row}`).join(' \\\\\n')}\n${indent}\\end{array}`;
  const inner = (each: Value): string => matrix(each, `${indent}  `);
  if (value[0] === Tag.open) {
    const parts = [...value[3].map(italic), ...value[2].map((each) => `\\neg ${constant(each)}`)];
    return parts.length > 0 ? parts.join(' \\wedge ') : value[1] === 0 ? '\\top' : '';
  }
  if (value[0] === Tag.choice) {
    const isFlat = value[2].every((each) => each[0] !== Tag.structure || each[3].length === 0);
    return isFlat ? value[2].map(inner).join(' \\vee ') : `\\left\\{${array('l', value[2].map(inner))}\\right\\}`;
  }
  const [, , type, features, values] = withoutConditions(value);
  const across = (text: string): string => `\\multicolumn{2}{@{}l@{}}{${text}}`;
  const conditions = conditionsOf(value).map(({ name, args }) =>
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
  if (value[0] === Tag.constant) return constant(value);
  const tag = value[1] === 0 ? '' : `\\avmtag{${value[1]}}`;
  return value[0] === Tag.reference ? tag : tag + content(value, indent);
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
