import { abridged } from '../diagnostics/diagnostic.js';
import { isLinkKind } from '../features/order/precedence-graph.js';
import {
  type NodeValue,
  type OpenConstraint,
  type StructureValue,
  type Value,
  constraintsOf,
} from '../features/value/value.js';
import { isMatrix, showConstant } from './avm-text.js';
import { GUARD_WORDS, LINK_SIGNS } from './condition-signs.js';
import { type Content, type Html, joined, markup } from './html.js';

/** Deeper matrices start folded, and then name their first attributes. */
const OPEN_LEVELS = 2;
const PREVIEW_LENGTH = 32;

/** Makes the text of a value a link to where it was written, if that is known. */
export type Linker = (value: Value, text: string) => Content;

const tag = (id: number): Html => markup`<button class="tag" data-tag="${id}">${id}</button>`;

class Matrix {
  constructor(private readonly link: Linker) {}

  value(value: Value, level: number): Content {
    if (value.kind === 'constant') return this.link(value, showConstant(value));
    if (value.kind === 'reference') return tag(value.id);
    const content = this.content(value, level);
    return value.id === 0
      ? content
      : markup`<div class="shared" data-node="${value.id}">${tag(value.id)}${content}</div>`;
  }

  private content(value: NodeValue, level: number): Content {
    if (value.kind === 'structure') return this.structure(value, level);
    if (value.kind === 'open') {
      const text = [...value.classes, ...value.excluded.map((each) => `~${showConstant(each)}`)].join(' & ');
      return (text !== '' || value.id === 0) && this.link(value, text || 'top');
    }
    const alternatives = value.alternatives.map((each) => this.value(each, level));
    if (!isMatrix(value)) return markup`<span>${joined(alternatives, ' \\ ')}</span>`;
    return markup`<div class="choice">${alternatives.map((each) => markup`<div>${each}</div>`)}</div>`;
  }

  private structure(value: StructureValue, level: number): Content {
    const [{ type, features, values }, conditions] = [value, constraintsOf(value)];
    const heading = type.length > 0 && markup`<i>${this.link(value, type.join(' & '))}</i>`;
    if (features.length + conditions.length === 0) return heading;
    const rows = [
      features.map((name, index) => markup`<tr><th>${name}</th><td>${this.value(values[index]!, level + 1)}</td></tr>`),
      conditions.map(
        (each) => markup`<tr><td colspan="2"><div class="condition">${this.condition(each)}</div></td></tr>`,
      ),
    ];
    const summary = markup`<summary>${heading} <span class="preview">${abridged(features.join(' '), PREVIEW_LENGTH)}</span></summary>`;
    return markup`<details class="matrix"${level < OPEN_LEVELS && ' open'}>${summary}<table>${rows}</table></details>`;
  }

  private condition({ name, args }: OpenConstraint): Content {
    const parts = args.map((each) => this.value(each, OPEN_LEVELS));
    if (isLinkKind(name)) return joined(parts, markup`<span>${LINK_SIGNS[name][0]}</span>`);
    return parts.map((part, index) => [markup`<span>${GUARD_WORDS[name]![index]}</span>`, part]);
  }
}

/** An attribute-value matrix whose parts fold, and whose shared nodes have tags. */
export function matrixToHtml(value: Value, link: Linker): Html {
  return markup`<div class="avm">${new Matrix(link).value(value, 0)}</div>`;
}
