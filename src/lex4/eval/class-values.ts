import { error } from '../../diagnostics/diagnostic.js';
import type { Clash } from '../../features/graph/clash.js';
import { Budget } from '../../features/graph/limits.js';
import type { Constraint, Node } from '../../features/graph/node.js';
import type { Workspace } from '../../features/graph/workspace.js';
import type { Site } from '../../syntax/clause.js';
import { Fault } from '../../syntax/fault.js';
import type { DependencyTracker } from '../rules/dependency-tracker.js';

interface Entry {
  readonly outcome: { readonly value: Node | null; readonly clash?: Clash; readonly stranded?: Constraint } | Fault;
  readonly queries: ReadonlySet<string>;
}

/** The class values that only hold for one base. */
export type PrivateValues = Map<string, Entry>;

/** Evaluates each class once: for good if it needs nothing but the rules, otherwise once for each base. */
export class ClassValues {
  private readonly common = new Map<string, Entry>();
  private readonly inProgress = new Set<string>();
  /** Counts what could come out differently for another base. */
  private contextUses = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly tracker: DependencyTracker,
  ) {}

  /** Keeps the classes that are being evaluated from being used for other bases. */
  noteContextUse(): void {
    this.contextUses++;
  }

  /** The packed results of `build`, not to be changed; null, with the clash in the workspace, if there are none. */
  get(name: string, site: Site, own: PrivateValues, build: () => Node | null): Node | null {
    let entry = this.common.get(name);
    if (!entry) {
      const uses = this.contextUses;
      entry = own.get(name);
      if (entry) this.noteContextUse();
      entry ??= this.evaluate(name, site, build);
      // Which class is blamed for an endless recursion depends on where it was entered.
      const lasting = !(entry.outcome instanceof Fault && entry.outcome.diagnostic.code === 'recursion');
      if (lasting) (uses === this.contextUses ? this.common : own).set(name, entry);
    }
    for (const query of entry.queries) this.tracker.record(query);
    if (entry.outcome instanceof Fault) throw entry.outcome;
    const { value, clash, stranded } = entry.outcome;
    if (stranded) this.workspace.track(stranded);
    if (clash) this.workspace.clash = { reason: clash.reason, path: [...clash.path] };
    return value;
  }

  private evaluate(name: string, site: Site, build: () => Node | null): Entry {
    if (this.inProgress.has(name)) {
      const help = `within its own definition, use '${name}' as a whole value and add nothing to it`;
      const message = `the recursion through class '${name}' is a loop that no depth bound would end`;
      throw new Fault(error('recursion', message, site, { help }));
    }
    const { workspace, tracker } = this;
    const [budget, outer] = [workspace.budget, tracker.queries];
    const queries = (tracker.queries = new Set());
    workspace.budget = new Budget(site, workspace.maxSteps);
    this.inProgress.add(name);
    try {
      const { results, stranded } = workspace.collect(build);
      const value = workspace.pack(results);
      return { outcome: { value, stranded, clash: value ? undefined : workspace.clash }, queries };
    } catch (thrown) {
      if (thrown instanceof Fault) return { outcome: thrown, queries };
      for (const query of queries) outer.add(query);
      throw thrown;
    } finally {
      this.inProgress.delete(name);
      [workspace.budget, tracker.queries] = [budget, outer];
    }
  }
}
