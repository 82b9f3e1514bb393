import { escapeXml } from './svg.js';

/** Markup. Anything else that is put into a page is text. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (typeof content === 'object') return content.map(markupOf).join('');
  if (content === false || content === undefined) return '';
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
