import { error, relocate } from '../../diagnostics/diagnostic.js';
import { formatDiagnostic, printable } from '../../diagnostics/format-diagnostic.js';
import { LexcError } from '../../diagnostics/lexc-error.js';
import { originsOf } from '../../features/graph/origins.js';
import type { Path } from '../../features/value/instance.js';
import { alignColumns } from '../../render/text-width.js';
import { type Site, locateSite, placeOf } from '../../syntax/clause.js';
import { InheritanceRoutes, showNode } from '../../tdl/blame.js';
import { type Entity, titleOf } from '../../tdl/definition.js';
import type { Expander } from '../../tdl/expander.js';
import { type DefinitionClause, nameOf } from '../../tdl/syntax/tree.js';
import { nodeAt } from '../../tdl/values.js';
import type { TdlIndex } from './source-index.js';

/** A row for each value at and below a path. Where a path is asked for, each comes with its chain of supertypes. */
function describeValues(expander: Expander, entity: Entity, path: Path): ReturnType<typeof expander.inspect<string[]>> {
  return expander.inspect(entity, (root) => {
    const start = nodeAt(root, path);
    const routes = new InheritanceRoutes(expander.grammar, entity, root);
    if (!start) throw new LexcError(error('unknown-path', `${titleOf(entity)} has no path ${path.join('.')}`));
    const source = (site: Site, at: string): string =>
      `${(path.length > 0 && routes.to(site, at.split('.'), 0)) || nameOf(site.clause as DefinitionClause)} (${placeOf(site)})`;
    const origins = originsOf(
      { root: start, loose: [] },
      {
        path: path.join('.'),
        step: (outer, name) => (outer ? `${outer}.${name}` : name),
        show: showNode,
      },
    );
    return alignColumns(
      origins.map(({ path: at, value, sites }) => [at || '(all)', value, sites.map((site) => source(site, at)).join()]),
    );
  });
}

/** Why an entry, instance or type fails or, if it does not, which definition gave each value. It needs no build. */
export function explainEntity(index: TdlIndex, name: string, path: Path): string {
  const { expander } = index;
  const entity = index.find(name);
  const head = `${titleOf(entity)} (${placeOf(entity[0]!.site())})`;
  const { result, fault } = describeValues(expander, entity, index.pathFor(path));
  if (result) return [head, ...result.map((line) => `  ${line}`)].map((line) => `${printable(line)}\n`).join('');
  const faults = fault ? [fault] : expander.faultsSoFar();
  const cause = fault ? '' : `${printable(head)} needs a type that has errors\n`;
  return cause + faults.map((each) => `${formatDiagnostic(relocate(each, locateSite))}\n`).join('');
}
