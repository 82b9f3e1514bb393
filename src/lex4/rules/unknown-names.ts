import { type Diagnostic, counted, error } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Site } from '../../syntax/clause.js';
import { BUILTIN_KEYS, isBuiltin } from './builtins.js';
import { TOP, templateName } from './term.js';
import type { Use } from './uses.js';

export interface DefinedNames {
  readonly classes: readonly string[];
  /** By their keys. */
  readonly templates: readonly string[];
  readonly types: readonly string[];
}

/** A name counts as defined even if its definition has a syntax error, so that its uses are no further errors. */
export interface NameLookup {
  isClass(name: string): boolean;
  isTemplate(key: string): boolean;
  names(): DefinedNames;
}

/** The error for a use of a class or template that does not exist. */
export function unknownName(lookup: NameLookup, { role, name, site }: Use): Diagnostic<Site> | undefined {
  if (role === 'value') return undefined;
  if (role === 'template')
    return isBuiltin(name) || lookup.isTemplate(name) ? undefined : unknownTemplate(lookup.names(), name, site);
  if (name === TOP || lookup.isClass(name)) return undefined;
  return error('unknown-class', `unknown class '${name}'${didYouMean(name, [TOP, ...lookup.names().classes])}`, site);
}

function unknownTemplate({ templates }: DefinedNames, key: string, site: Site): Diagnostic<Site> {
  const name = templateName(key);
  const keys = [...templates, ...BUILTIN_KEYS];
  const arityOf = (each: string): number => Number(each.slice(name.length + 1));
  const arities = keys.filter((each) => templateName(each) === name).map(arityOf);
  if (arities.length === 0)
    return error('unknown-template', `unknown template '${name}'${didYouMean(name, keys.map(templateName))}`, site);
  const takes = [...arities.slice(0, -1), counted(arities.at(-1)!, 'argument')].join(' or ');
  return error('unknown-template', `template '${name}' takes ${takes}, not ${arityOf(key)}`, site);
}
