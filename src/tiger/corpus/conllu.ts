import { type Edge, type GraphNode, PRIMARY, type SyntaxGraph } from '../../graph/syntax-graph.js';
import { BlockReader, BrokenSentence, type Sink, checkNodes, nodeOnCycle } from './reader.js';

/** CoNLL-U. The nodes are the syntactic words: multiword tokens and empty nodes are passed over. */
export class ConlluReader extends BlockReader {
  readonly recordFeatures = ['word', 'lemma', 'upos', 'xpos'];

  constructor(sink: Sink) {
    super(sink, /(\n[ \t]*\n)/);
  }

  protected graphsOf(text: string, number: number): SyntaxGraph[] {
    const nodes: GraphNode[] = [];
    const edges: Edge[] = [];
    const offsets: number[] = [];
    let title = String(number);
    let end = 0;
    for (const line of text.split('\n')) {
      const offset = end;
      end += line.length + 1;
      if (line.startsWith('#')) title = /^#\s*sent_id\s*=?\s*(\S+)/.exec(line)?.[1] ?? title;
      if (line.startsWith('#') || line.trim() === '') continue;
      const cells = line.split('\t');
      if (cells.length < 10 || cells.slice(10).some((cell) => cell.trim() !== ''))
        throw new BrokenSentence(`a row needs 10 columns with tabs between them, and this has ${cells.length}`, offset);
      const [id = '', word = '', lemma = '', upos = '', xpos = '', feats = '', head = '', label = ''] = cells;
      if (/^\d+[-.]\d+$/.test(id)) continue;
      if (id !== String(nodes.length + 1))
        throw new BrokenSentence(`expected the ID ${nodes.length + 1}, but found '${id}'`, offset);
      if (!/^(?:\d+|_)$/.test(head)) throw new BrokenSentence(`the HEAD '${head}' is no number`, offset);
      const features: Record<string, string> = { word, lemma, upos, xpos };
      for (const pair of feats === '_' ? [] : feats.split('|')) {
        const name = pair.slice(0, Math.max(0, pair.indexOf('=')));
        if (name !== '' && !(name in features)) features[name] = pair.slice(name.length + 1);
      }
      offsets.push(offset);
      checkNodes(nodes.push({ id, features, isRoot: head === '0' }));
      if (Number(head) > 0) edges.push([Number(head), nodes.length, label]);
    }
    const stray = edges.find(([head]) => head > nodes.length);
    if (stray) {
      const [head, dependent] = stray;
      throw new BrokenSentence(`the HEAD ${head} is no word of it`, offsets[dependent - 1]!);
    }
    const looped = nodeOnCycle(nodes.length, edges);
    if (looped) throw new BrokenSentence(`word ${looped} depends on itself`, offsets[looped - 1]!);
    const words = nodes.map(({ features }) => features.word!);
    return nodes.length > 0 ? [{ title, words, nodes, layers: new Map([[PRIMARY, edges]]) }] : [];
  }
}
