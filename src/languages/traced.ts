import { valueOf } from '../features/graph/freeze.js';
import type { Value } from '../features/value/value.js';
import type { SourceIndex } from '../incremental/source-index.js';
import type { Site } from '../syntax/clause.js';
import { Fault } from '../syntax/fault.js';
import { valueFrom } from '../tdl/values.js';
import { retrace } from './lex4/explain.js';
import type { Lex4Index } from './lex4/source-index.js';
import { TdlIndex } from './tdl/source-index.js';

/** The instances of a base in a class, realised afresh. `sites` is told where each of their parts was written. */
export function tracedValues(
  catalogue: SourceIndex,
  name: string,
  className: string,
  sites: Map<Value, Site>,
  maxDepth?: number,
): Value[] {
  if (catalogue instanceof TdlIndex) {
    const { result, fault } = catalogue.expander.inspect(catalogue.find(name), (root, workspace) =>
      valueFrom(root, workspace, undefined, sites),
    );
    if (fault) throw new Fault(fault);
    return result ? [result] : [];
  }
  return retrace(catalogue as Lex4Index, name, maxDepth, ({ workspace }, base) =>
    workspace.unpack(base.instancesIn(className)).map((node) => valueOf(node, workspace.budget, { sites })),
  );
}
