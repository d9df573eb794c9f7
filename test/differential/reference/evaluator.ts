// The reference evaluator. It turns each node into a closure, checks every access where it stands and
// optimises nothing. nodes.ts tells how its parts fit together.
import { elementsOf, SKIP, Trap } from './arrays';
import { functionsIn, homeOf, method } from './calls';
import { EXPRESSIONS } from './expressions';
import { declare, expression, sequence, substitute } from './nodes';
import { isStatic, recordsOf } from './records';
import { STATEMENTS } from './statements';

/** The function under test: the last of the file, or of its last class. */
export function entryOf(members) {
  const last = members.findLast(({ kind }) => kind === 'function' || kind === 'record');
  return last.members?.findLast(({ kind }) => kind === 'function') ?? last;
}

/** The scope of an enum's members. Each is one more than the last, unless it has a value. */
function enumScope({ base, members }, file) {
  const scope = Object.create(file);
  let last = -1n;
  for (const { name, value } of members) {
    last = value ? expression(value, scope).run() : last + 1n;
    Object.assign(declare(scope, { name, type: base, shape: [] }), { isConstant: true, value: last });
  }
  return scope;
}

/**
 * Prepares the entry of a parsed file. The function that it returns takes the arguments and a budget of steps, and
 * gives `{ value }`, `{ error }`, or undefined for a run that is skipped. Each run starts as a new module would.
 * A parallel loop runs in order, inside `inParallel`.
 */
export function evaluator(parsed) {
  const enums = parsed.filter(({ kind }) => kind === 'enum');
  const members =
    enums.length > 0 ? substitute(parsed, new Map(enums.map(({ name, base }) => [name, base]))) : parsed;
  const file = Object.create(null);
  /** The scope of each record's static fields, and of each enum. */
  const statics = new Map();
  let fuel = 0;
  file.$machine = {
    ...recordsOf(members),
    members,
    file,
    statics,
    methods: new Map(),
    expressions: EXPRESSIONS,
    statements: STATEMENTS,
    returned: undefined,
    inParallel: undefined,
    spend(steps) {
      fuel -= steps;
      if (fuel < 0) throw SKIP;
    },
  };

  const records = members.filter(({ kind }) => kind === 'record');
  const variablesIn = (nodes) => nodes.filter(({ kind }) => kind === 'declare');
  for (const node of enums) statics.set(node.name, enumScope(node, file));
  for (const record of records) {
    const own = { $record: record, $wraps: record.modifiers.includes('[Wrap32]') };
    statics.set(record.name, Object.assign(Object.create(file), own));
  }
  const starts = [
    sequence(variablesIn(members), file),
    ...records.flatMap((record) => {
      const home = homeOf(record, file);
      const fields = sequence(variablesIn(record.members).filter(isStatic), home);
      const constructors = functionsIn(record, record.name).filter(isStatic);
      return [fields, ...constructors.map((definition) => method(definition, home))];
    }),
  ];
  const entry = entryOf(members);
  const owner = records.find((record) => record.members.includes(entry));
  const invoke = method(entry, homeOf(owner, file));
  const receiver = owner && expression({ kind: 'new', type: owner.name, args: [] }, file);

  return (args, budget, inParallel = (run) => run()) => {
    file.$machine.inParallel = inParallel;
    fuel = budget;
    try {
      for (const start of starts) start();
      const value = invoke(receiver?.run(), args);
      return { value: entry.shape.length > 0 ? [...elementsOf(value)] : value };
    } catch (thrown) {
      if (thrown === SKIP) return undefined;
      if (thrown instanceof Trap) return { error: thrown.fields };
      throw thrown;
    }
  };
}
