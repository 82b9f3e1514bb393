import { valueOf } from '../features/freeze.js';
import type { Value } from '../features/value.js';
import { valueFrom } from '../tdl/values.js';
import type { Site } from '../text/clause.js';
import { Fault } from '../text/fault.js';
import type { Catalogue } from './catalogue.js';
import type { Lex4Catalogue } from './lex4/catalogue.js';
import { retrace } from './lex4/explain.js';
import { TdlCatalogue } from './tdl/catalogue.js';

/** The instances of a base in a class, realised afresh. `sites` is told where each of their parts was written. */
export function tracedValues(
  catalogue: Catalogue,
  name: string,
  className: string,
  sites: Map<Value, Site>,
  maxDepth?: number,
): Value[] {
  if (catalogue instanceof TdlCatalogue) {
    const { result, fault } = catalogue.expander.inspect(catalogue.find(name), (root, workspace) =>
      valueFrom(root, workspace, undefined, sites),
    );
    if (fault) throw new Fault(fault);
    return result ? [result] : [];
  }
  return retrace(catalogue as Lex4Catalogue, name, maxDepth, ({ workspace }, base) =>
    workspace.unpack(base.instancesIn(className)).map((node) => valueOf(node, workspace.budget, { sites })),
  );
}
