// The parts that all pages share.
import { type Diagnostic, counted, isError } from '../diagnostics/diagnostic.js';
import { formatDiagnostic } from '../diagnostics/format-diagnostic.js';
import { type Content, type Html, markup } from '../render/html.js';
import { type Page, type Project, sourceAddress } from './site.js';

/** A form with one text field, which is sent to `action` as the parameter `name`. */
export function field(action: string, name: string, value: string, hint: string, button: string): Html {
  const input = markup`<input name="${name}" value="${value}" placeholder="${hint}" aria-label="${hint}" autocapitalize="off">`;
  return markup`<form action="${action}" spellcheck="false">${input}<button>${button}</button></form>`;
}

/** A diagnostic as the command line prints it. Its place is a link, unless it is typed text such as `<sentence>`. */
export function problem(diagnostic: Diagnostic): Html {
  const { at, severity } = diagnostic;
  const text = formatDiagnostic(diagnostic);
  const place = at && !at.file.startsWith('<') && /^.*?:\d+:\d+/.exec(text)![0];
  const content = place ? [markup`<a href="${sourceAddress(at)}">${place}</a>`, text.slice(place.length)] : text;
  return markup`<pre class="${severity}">${content}</pre>`;
}

/** The whole document around a page. The script reloads it once the server's number of builds differs from `build`. */
export function frame({ live, grammar, diagnostics }: Project, { title, body }: Page, build: number): Html {
  const { index } = live;
  const errors = diagnostics.filter(isError).length;
  const faults =
    errors > 0 ? counted(errors, 'error') : diagnostics.length > 0 && counted(diagnostics.length, 'warning');
  const links: Content = [
    markup`<a href="/">Lexicon</a>`,
    (index?.classCount ?? 0) > 0 && markup`<a href="/classes">Classes</a>`,
    markup`<a href="/types">Types</a>`,
    grammar !== undefined && markup`<a href="/parse">Parser</a>`,
    faults && markup`<a href="/problems" class="${errors > 0 ? 'error' : 'warning'}">${faults}</a>`,
  ];
  return markup`<!doctype html>
<html lang="en" data-build="${build}">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title} · lexc</title>
<link rel="stylesheet" href="/style.css"><script src="/page.js" type="module"></script></head>
<body><nav><b>lexc</b>${links}</nav><main>${body}</main></body>
</html>
`;
}
