// The pages /classes and /types: a picture of the hierarchy around one name.
import { error, grouped } from '../diagnostics/diagnostic.js';
import { LexcError } from '../diagnostics/lexc-error.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Taxonomy } from '../graph/taxonomy.js';
import { type Content, Html, joined, markup } from '../render/html.js';
import { taxonomyToSvg } from '../render/taxonomy.js';
import { locateSite, placeOf } from '../syntax/clause.js';
import { field } from './layout.js';
import { basesAmong } from './lexicon-pages.js';
import { type Route, address, lexiconOf, sourceAddress, textOf } from './site.js';

/** A picture shows at most this many names above the one in focus, and as many below it. */
const MAX_DRAWN = 40;
const MAX_LISTED = 500;

function picture(whole: Taxonomy, focus: string, linkOf: (name: string) => string): Html {
  const part = whole.around(focus, MAX_DRAWN);
  const noteOn = (name: string): string => {
    const hidden = whole.childrenOf(name).length - part.childrenOf(name).length;
    return hidden > 0 ? ` +${hidden}` : '';
  };
  return markup`<div class="picture">${new Html(taxonomyToSvg(part, { marked: [focus], linkOf, noteOn }))}</div>`;
}

export const hierarchyPage =
  (kind: 'class' | 'type', path: string): Route =>
  (project, query) => {
    const lexicon = lexiconOf(project);
    const { index } = lexicon;
    const whole = index.taxonomy(kind);
    const { names } = whole;
    const focus = textOf(query, 'name') || index.signature.top.name;
    const linkOf = (name: string): string => address(path, { name });
    const list = (title: string, some: readonly string[]): Content =>
      some.length > 0 &&
      markup`<p>${title}: ${joined(
        some.slice(0, MAX_LISTED).map((name) => markup`<a href="${linkOf(name)}">${name}</a>`),
        ', ',
      )}${some.length > MAX_LISTED && ', …'}</p>`;
    const search = field(
      path,
      'name',
      textOf(query, 'name'),
      `one of ${grouped(names.length)} names, or a part of one`,
      'Show',
    );
    if (!whole.has(focus)) {
      const containing = names.filter((name) => name.toLowerCase().includes(focus.toLowerCase()));
      if (containing.length === 0)
        throw new LexcError(error('unknown-name', `there is no ${kind} '${focus}'${didYouMean(focus, names)}`));
      return { title: focus, body: [search, list('Names that hold this', containing)] };
    }
    const site = index.siteOfRule(kind, focus);
    // In TDL there are no classes, and types take their place.
    const hasBases = site && (kind === 'class' || index.classCount === 0) && lexicon.isInhabited(focus);
    const features = kind === 'type' ? index.signature.featuresOf(index.signature.hierarchy.named(focus)!) : [];
    return {
      title: focus,
      body: [
        search,
        markup`<h1>${focus}</h1><p>${site && markup`<a href="${sourceAddress(locateSite(site))}">${placeOf(site)}</a>`}`,
        kind === 'type' &&
          site &&
          lexicon.has(focus) &&
          index.classCount === 0 &&
          markup` · <a href="${address('/base', { name: focus })}">its constraint</a>`,
        markup`${features.length > 0 && ` · features: ${features.join(', ')}`}</p>`,
        picture(whole, focus, linkOf),
        whole.childrenOf(focus).length > MAX_DRAWN && list('Directly below', whole.childrenOf(focus)),
        hasBases && basesAmong('Bases', lexicon.instances({ classes: [focus], paths: project.formPaths }), project),
      ],
    };
  };
