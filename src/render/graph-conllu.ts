import { type SyntaxGraph, incoming } from '../graph/syntax-graph.js';

/** Percent-encodes the signs that give a field its structure. */
const escape = (text: string): string => text.replace(/[\s|=,%]/g, encodeURIComponent) || '_';

/** HEAD and DEPREL show the first layer in which no word has two heads. MISC shows the others, as `layer=head:label,…`. */
export function graphToConllu({ title, words, layers }: SyntaxGraph, id: string): string {
  const [main, tree] =
    [...layers].find(([, edges]) => new Set(edges.map(([, dependent]) => dependent)).size === edges.length) ?? [];
  const rows = words.map((word, index) => {
    const [head, , label] = tree ? (incoming(tree, index + 1)[0] ?? [0, 0, 'root']) : ['_', 0, '_'];
    const others = [...layers].flatMap(([name, edges]) => {
      const heads = incoming(edges, index + 1).map((edge) => `${edge[0]}:${escape(edge[2])}`);
      return name === main || heads.length === 0 ? [] : `${escape(name)}=${heads.join(',')}`;
    });
    return [index + 1, word, '_', '_', '_', '_', head, escape(label), '_', others.join('|') || '_'].join('\t');
  });
  const comments = [
    `sent_id = ${id}`,
    `text = ${words.join(' ')}`,
    `title = ${title}`,
    ...(main ? [`dimension = ${escape(main)}`] : []),
  ];
  return `${[...comments.map((line) => `# ${line}`), ...rows].join('\n')}\n\n`;
}
