import { type Spelling, printConstant } from '../../features/print.js';
import type { Clause, Leaf } from '../../text/clause.js';
import { quoteAtom } from '../../text/tokens.js';
import { type DirectiveTree, type Expression, type Tree, literalText, sortOf, unchain } from './tree.js';

type Definition = Exclude<Tree, DirectiveTree>;

/** A definition as text that parses to the same tree. `tree` may be an edited form of the clause's own. */
export function printDefinition(clause: Clause, tree: Definition, spell: Spelling = printConstant): string {
  const label = (leaf: Leaf): string => (leaf.type === '<integer>' ? clause.text(leaf) : quoteAtom(clause.text(leaf)));
  const list = (items: readonly Expression[]): string => (items.length > 0 ? `(${items.map(print).join(', ')})` : '');

  const print = (expression: Expression): string => {
    switch (expression.kind) {
      case 'constant':
        return spell({ sort: sortOf(expression), text: literalText(clause, expression) });
      case 'variable':
        return clause.text(expression.leaf);
      case 'group':
        return `(${print(expression.inner)})`;
      case 'pair':
        return `${label(expression.feature)}: ${print(expression.value)}`;
      case 'not':
        return `~${print(expression.operand)}`;
      case 'call':
        return `# ${label(expression.name)}${list(expression.args)}`;
      case 'reference':
        return `${expression.base ? `@@ ${print(expression.base)} ` : ''}@ ${label(expression.target)}`;
      case 'binary': {
        const { first, links } = unchain(expression, expression.operator.type === '\\');
        return [print(first), ...links.map(({ operator, right }) => `${operator.type} ${print(right)}`)].join(' ');
      }
    }
  };

  const body = print(tree.body);
  if (tree.kind === 'template') return `# ${label(tree.name)}${list(tree.parameters)} :: ${body}.`;
  if (tree.kind === 'class') return `class ${label(tree.name)} :< ${print(tree.supers)} >: ${body}.`;
  return `base ${print({ kind: 'constant', leaf: tree.name })} :<< ${print(tree.supers)} >>: ${body}.`;
}
