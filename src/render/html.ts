import { escapeXml } from './svg.js';

/**
 * Markup that is safe to put into a page. Anything else is escaped as text.
 *
 * @example
 * markup`<p>${'a < b'}${markup`<br>`}</p>`.markup; // '<p>a &#60; b<br></p>'
 */
export class Html {
  constructor(readonly markup: string) {}
}

/** `false` and `undefined` give nothing, so that `condition && markup` works. */
export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(markupOf).join('');
  if (content === false || content === undefined) return '';
  // Line feeds and tabs stay, though `escapeXml` replaces all control characters.
  return String(content)
    .split(/([\n\t])/)
    .map((part, index) => (index % 2 === 1 ? part : escapeXml(part)))
    .join('');
}

/** A template whose values are escaped, unless they are `Html` themselves. */
export function markup(texts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(texts.reduce((all, text, index) => all + markupOf(values[index - 1]) + text));
}

export const joined = (items: readonly Content[], separator: Content): Content[] =>
  items.flatMap((item, index) => (index > 0 ? [separator, item] : [item]));
