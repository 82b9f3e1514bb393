import type { Build, BuildHooks, BuildOptions } from '../incremental/build.js';
import { buildSources } from '../languages/build.js';
import type { SourceInput } from '../languages/source-files.js';
import { nodeHost } from './host.js';

/** Brings the store up to date with sources on this machine. */
export function build(inputs: readonly SourceInput[], options: BuildOptions & BuildHooks = {}): Promise<Build> {
  return buildSources(nodeHost, inputs, options);
}
