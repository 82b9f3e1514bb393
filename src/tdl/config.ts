import type { Path } from '../features/instance.js';
import { type Location, type Source, locate } from '../text/source.js';

export type ListRole = 'list' | 'cons' | 'null' | 'diff-list';

/** What lexc takes from ACE's configuration. */
export interface Config {
  readonly top?: { readonly file: string; readonly at: Location };
  readonly orth?: Path;
  readonly types: Readonly<Partial<Record<ListRole | 'top', string>>>;
}

/** Undefined if the text is no configuration, which shows by the lack of `grammar-top`. */
export function readConfig(source: Source): Config | undefined {
  const text = source.text.replace(
    /("[^"\n]*")|;.*|#\|[^]*?\|#/g,
    (all, quoted?: string) => quoted ?? ' '.repeat(all.length),
  );
  const settings = new Map<string, { value: string; offset: number }>();
  for (const { 1: key, 2: between, 3: value, index } of text.matchAll(
    /(?<!\S)([\w-]+)(\s*:=\s*)("[^"\n]*"|[^"=]*?)\s*\.(?!\S)/g,
  ))
    settings.set(key!.toLowerCase(), { value: value!, offset: index + key!.length + between!.length });
  const top = settings.get('grammar-top');
  if (!top) return undefined;
  const valueOf = (key: string): string | undefined => settings.get(key)?.value.replace(/^"|"$/g, '');
  const roles = ['list', 'cons', 'null', 'diff-list', 'top'] as const;
  return {
    top: { file: valueOf('grammar-top')!, at: locate(source, top.offset, top.value.length) },
    orth: valueOf('orth-path')
      ?.toUpperCase()
      .split(/[\s.]+/),
    types: Object.fromEntries(roles.map((role) => [role, valueOf(`${role}-type`)?.toLowerCase()])),
  };
}
