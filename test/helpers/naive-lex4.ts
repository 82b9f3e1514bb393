// The reference: LeX4 with every disjunction multiplied out at once, over worlds that are copied and never changed.

export class NaiveError extends Error {}

const BUILTINS = {
  atomcat: (a, b) => a + b,
  atomdiff: (a, b) => (a === b ? undefined : a),
  atomsplz: (a, b) => (a.endsWith(b) ? a.slice(0, a.length - b.length) : undefined),
};

const EMPTY = { nodes: [], calls: [] };
const add = (world, node) => [{ ...world, nodes: [...world.nodes, node] }, world.nodes.length];
const put = (world, id, node) => ({ ...world, nodes: world.nodes.with(id, node) });
const find = (world, id) => (world.nodes[id].link === undefined ? id : find(world, world.nodes[id].link));
const at = (world, id) => world.nodes[find(world, id)];
const children = (world, id) => Object.values(at(world, id).pairs ?? {});
const OPEN = { not: [] };

function isCyclic(world, id, above = []) {
  const node = find(world, id);
  return above.includes(node) || children(world, node).some((child) => isCyclic(world, child, [...above, node]));
}

function merge(world, first, second) {
  const [i, j] = [find(world, first), find(world, second)];
  const [a, b] = [world.nodes[i], world.nodes[j]];
  const become = (node) => put(put(world, i, node), j, { link: i });
  if (i === j) return world;
  if (a.not && b.not) return become({ not: [...new Set([...a.not, ...b.not])] });
  if (a.not || b.not) return (a.not ?? b.not).includes(a.atom ?? b.atom) ? undefined : become(a.not ? b : a);
  if (!a.pairs || !b.pairs) return a.atom === b.atom ? world : undefined;
  const common = Object.keys(a.pairs).filter((name) => name in b.pairs);
  return common.reduce(
    (next, name) => next && merge(next, a.pairs[name], b.pairs[name]),
    become({ pairs: { ...b.pairs, ...a.pairs } }),
  );
}

function fire(world) {
  const call = world.calls.find(({ args }) => args.every((arg) => !at(world, arg).not));
  if (!call) return [world];
  if (call.args.some((arg) => at(world, arg).pairs)) throw new NaiveError('argument');
  const atom = BUILTINS[call.name](...call.args.map((arg) => at(world, arg).atom));
  if (atom === undefined) return [];
  const [next, id] = add({ ...world, calls: world.calls.filter((each) => each !== call) }, { atom });
  return unify(next, call.result, id);
}

function unify(world, a, b) {
  const merged = merge(world, a, b);
  return !merged || isCyclic(merged, a) ? [] : fire(merged);
}

/** The nodes that hang together with `root`, and the calls among them. */
function component(world, root) {
  const nodes = new Set([find(world, root)]);
  const calls = new Set();
  for (const id of nodes) {
    for (const child of children(world, id)) nodes.add(find(world, child));
    for (const call of world.calls) {
      const ids = [...call.args, call.result].map((each) => find(world, each));
      if (at(world, id).atom !== undefined || !ids.includes(id)) continue;
      calls.add(call);
      for (const each of ids) nodes.add(each);
    }
  }
  return { nodes: [...nodes], calls: [...calls] };
}

/** Copies a graph of the world `from` into the world `to`. */
function transplant(from, root, to) {
  const { nodes, calls } = component(from, root);
  const moved = (id) => to.nodes.length + nodes.indexOf(find(from, id));
  const copies = nodes.map((id) => {
    const { pairs } = from.nodes[id];
    return pairs
      ? { pairs: Object.fromEntries(Object.entries(pairs).map(([name, value]) => [name, moved(value)])) }
      : from.nodes[id];
  });
  const copied = calls.map(({ name, args, result }) => ({ name, args: args.map(moved), result: moved(result) }));
  return [{ nodes: [...to.nodes, ...copies], calls: [...to.calls, ...copied] }, moved(root)];
}

/** Each result is a world and what is left, which is undefined for nothing. */
function minus(world, id, [tag, left, right]) {
  if (tag === '\\') return [...minus(world, id, left), ...minus(world, id, right)];
  if (tag === '&')
    return minus(world, id, left).flatMap(([next, rest]) => (rest === undefined ? [] : minus(next, rest, right)));
  const { atom, pairs } = at(world, id);
  if (!pairs) return tag === 'atom' && atom === left ? [[world, undefined]] : [];
  if (!(left in pairs)) return [];
  return (tag === 'atom' ? [[world, undefined]] : minus(world, pairs[left], right)).map(([next, value]) => {
    const rest = Object.entries({ ...pairs, [left]: value }).filter(([, each]) => each !== undefined);
    return rest.length > 0 ? add(next, { pairs: Object.fromEntries(rest) }) : [next, undefined];
  });
}

function toJson(world, root) {
  if (world.calls.length > 0) throw new NaiveError('waiting');
  const seen = new Set();
  const visit = (start) => {
    const id = find(world, start);
    const { atom, pairs, not } = world.nodes[id];
    if (atom !== undefined) return atom;
    if (seen.has(id)) return { $ref: id + 1 };
    seen.add(id);
    const content = pairs
      ? Object.entries(pairs).map(([name, value]) => [name, visit(value)])
      : not.length > 0
        ? [['$not', not]]
        : [];
    return { $id: id + 1, ...Object.fromEntries(content) };
  };
  return visit(root);
}

const superTree = ([tag, left, right]) => (tag === 'atom' ? ['super', left] : [tag, superTree(left), superTree(right)]);
const superNames = ([tag, left, right]) => (tag === 'atom' ? [left] : [...superNames(left), ...superNames(right)]);

export class NaiveLexicon {
  constructor(definitions = []) {
    this.named = (kind, name) => definitions.filter((each) => each.kind === kind && each.name === name);
    this.open = [];
    this.steps = 0;
    this.hasWaited = false;
  }

  /** Evaluates with variables of its own. */
  clause(tree, start, scope) {
    const world = { ...start, nodes: [...start.nodes, OPEN, OPEN, OPEN, OPEN] };
    const variables = Object.fromEntries(['X', 'Y', 'Z', 'S'].map((name, index) => [name, start.nodes.length + index]));
    return this.evaluate(tree, world, { ...scope, variables });
  }

  classBody({ supers, body, removes }) {
    const whole = ['&', superTree(supers), body];
    return removes ? ['-', whole, ['atom', removes]] : whole;
  }

  evaluate([tag, left, right, ...more], world, scope) {
    if (++this.steps > 20_000) throw new NaiveError('too large');
    const then = (tree, from, next) => this.evaluate(tree, from, scope).flatMap(([each, id]) => next(each, id));
    const unified = (from, id) => then(right, from, (next, other) => unify(next, id, other).map((each) => [each, id]));
    const copies = (found) => found.map(([from, id]) => transplant(from, id, world));
    if (tag === 'top' || (tag === 'super' && left === 'top')) return [add(world, OPEN)];
    if (tag === 'super' && scope.derived) return copies(this.instances(scope.base, left));
    if (tag === 'atom' || tag === 'super') {
      const classes = this.named('class', left);
      if (classes.length === 0) return [add(world, { atom: left })];
      return classes.flatMap((each) => this.clause(this.classBody(each), world, { base: scope.base }));
    }
    if (tag === 'node') return [[world, left]];
    if (tag === 'variable') return [[world, scope.variables[left]]];
    if (tag === 'not') return [add(world, { not: [left] })];
    if (tag === 'pair') return then(right, world, (next, id) => [add(next, { pairs: { [left]: id } })]);
    if (tag === 'reference') return copies(this.instances(right ?? scope.base, left));
    if (tag === '\\') return [...this.evaluate(left, world, scope), ...this.evaluate(right, world, scope)];
    if (tag === 'then') return then(left, world, (next) => this.evaluate(right, next, scope));
    if (tag === 'call' && left === 'copy') return then(right, world, (next, id) => [transplant(next, id, next)]);
    if (tag === 'call' && !(left in BUILTINS)) {
      const expand = (next, id) => (each) =>
        this.clause(['then', ['&', each.parameter, ['node', id]], each.body], next, { base: scope.base });
      return then(right, world, (next, id) => this.named('template', left).flatMap(expand(next, id)));
    }
    if (tag === 'call') {
      return then(right, world, (next, a) =>
        then(more[0], next, (last, b) => {
          const [ready, result] = add(last, OPEN);
          this.hasWaited ||= [a, b].some((id) => at(last, id).not);
          return fire({ ...ready, calls: [...ready.calls, { name: left, args: [a, b], result }] }).map((each) => [
            each,
            result,
          ]);
        }),
      );
    }
    return then(left, world, (next, id) => {
      const outcomes = tag.startsWith('&') ? unified(next, id) : minus(next, id, right);
      if (tag.length === 1)
        return outcomes.map(([each, rest]) => (rest === undefined ? add(each, OPEN) : [each, rest]));
      return outcomes.length > 0 !== tag.endsWith('~') ? [[next, id]] : [];
    });
  }

  instances(base, name) {
    const key = `${base}@${name}`;
    if (this.open.includes(key)) throw new NaiveError('loop');
    this.open.push(key);
    const own = this.named('base', base).filter(({ supers }) => supers[1] === name);
    const derived = this.named('class', name).filter(({ supers }) =>
      superNames(supers).some((each) => this.instances(base, each).length > 0),
    );
    const found = [
      ...own.flatMap(({ supers, body }) => this.clause(['&', supers, body], EMPTY, { base })),
      ...derived.flatMap((each) => this.clause(this.classBody(each), EMPTY, { base, derived: true })),
    ];
    this.open.pop();
    return found;
  }

  results(tree) {
    return this.clause(tree, EMPTY, {}).map(([world, id]) => toJson(world, id));
  }

  values(base, name) {
    return this.instances(base, name).map(([world, id]) => toJson(world, id));
  }
}

/** The reference's answer, or undefined where the input is in error or too large for it. */
export function unlessFaulty(compute) {
  try {
    return compute();
  } catch (thrown) {
    if (thrown instanceof NaiveError) return undefined;
    throw thrown;
  }
}
