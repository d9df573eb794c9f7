// The reference evaluator. It turns each node into a closure, checks every access where it stands and
// optimises nothing. Generated programs do not recurse, so a variable is a single cell.
import { copy, countOf, decoder, elementsOf, encoder, locate, row, SKIP, slice, Trap } from './arrays';
import {
  ARITHMETIC,
  COMPARISONS,
  converter,
  FLOATING_FUNCTIONS,
  INT_ARITHMETIC,
  INTEGER_FUNCTIONS,
  isFloating,
  isInteger,
  promote,
  wrapper,
} from './numbers';
import { isStatic, recordsOf } from './records';

/** A scope is an object whose prototype is the enclosing scope. */
function declare(scope, { name, type, shape }) {
  scope[name] = { type, rank: shape.length, value: undefined };
  return scope[name];
}

/** The function under test: the last of the file, or of its last class. */
export function entryOf(members) {
  const last = members.findLast(({ kind }) => kind === 'function' || kind === 'record');
  return last.members?.findLast(({ kind }) => kind === 'function') ?? last;
}

/**
 * Prepares the entry of a parsed file. The function that it returns takes the arguments and a budget of steps, and
 * gives `{ value }`, `{ error }`, or undefined for a run that is skipped. Each run starts as a new module would.
 */
export function evaluator(members) {
  const { recordNamed, fieldsOf, zeroMaker, copier } = recordsOf(members);
  const file = Object.create(null);
  /** The scope of each record's static fields. `class` and `return` are words that no variable can have. */
  const statics = new Map();
  const methods = new Map();
  let fuel = 0;
  let returned: unknown;

  function spend(steps) {
    fuel -= steps;
    if (fuel < 0) throw SKIP;
  }

  /** An expression becomes its `type` and `run`. An array also has a `rank`, and the name and dimension that errors give. */
  const expression = (node, scope) => EXPRESSIONS[node.kind](node, scope);
  const statement = (node, scope) => STATEMENTS[node.kind](node, scope);

  function valueAs(type, node, scope) {
    const { run, type: from, rank } = expression(node, scope);
    if (!rank && recordNamed(type)?.keyword === 'struct') {
      const duplicate = copier(type);
      return () => duplicate(run());
    }
    if (from === type || from === 'null' || rank) return run;
    const convert = converter(from, type);
    return () => convert(run());
  }

  /** The function that gives a declaration its first value. */
  function initial(node, scope) {
    if (node.value?.kind !== 'list')
      return node.value ? valueAs(node.type, node.value, scope) : zeroMaker(node);
    const values = node.value.elements.map((element) => valueAs(node.type, element, scope));
    const [make, encode] = [zeroMaker({ ...node, shape: [values.length] }), encoder(node.type)];
    return () => {
      const array = make();
      array.data.set(values.map((run) => encode(run())));
      return array;
    };
  }

  function operation(operator, leftType, rightType, line) {
    const compare = COMPARISONS[operator];
    // Integers are compared by value, and objects by identity.
    if (compare && !isFloating(leftType) && !isFloating(rightType)) return { type: 'bool', apply: compare };
    const isShift = operator === '<<' || operator === '>>';
    const type = isShift ? promote(leftType) : promote(leftType, rightType);
    const [compute, wrap] = [ARITHMETIC[operator], wrapper(type)];
    if (!isInteger(type)) {
      const [left, right] = [converter(leftType, type), converter(rightType, type)];
      if (compare) return { type: 'bool', apply: (a, b) => compare(left(a), right(b)) };
      return { type, apply: (a, b) => wrap(compute(left(a), right(b))) };
    }
    if (type === 'int' && operator in INT_ARITHMETIC) return { type, apply: INT_ARITHMETIC[operator] };
    if (operator !== '/' && operator !== '%') return { type, apply: (a, b) => wrap(compute(a, b)) };
    return {
      type,
      apply(a, b) {
        if (b === 0n) throw new Trap({ code: 'ERR_FLUX_DIVIDE_BY_ZERO', line });
        return wrap(compute(a, b));
      },
    };
  }

  const THIS = { kind: 'name', name: 'this' };

  /** The variable that `node` is, if it is not a field of an object. */
  function cellOf({ kind, owner, name }, scope) {
    if (kind === 'name') return scope[name];
    return kind === 'member' && owner.kind === 'name' ? statics.get(owner.name)?.[name] : undefined;
  }

  const siteOf = ({ name, dimension }, at) => ({ array: name, dimension, ...at });

  /** `parts` evaluates what a place is made of; `read` and `write` take its result, and make the check. */
  function place(node, scope) {
    const cell = cellOf(node, scope);
    if (cell) {
      return {
        type: cell.type,
        rank: cell.rank,
        parts() {},
        read: () => cell.value,
        write(_, value) {
          cell.value = value;
        },
      };
    }
    if (node.kind !== 'index') {
      const owner = expression(node.owner ?? THIS, scope);
      const { type, shape } = fieldsOf(owner.type).find(({ name }) => name === node.name);
      return {
        type,
        rank: shape.length,
        parts: owner.run,
        read: (record) => record[node.name],
        write(record, value) {
          record[node.name] = value;
        },
      };
    }
    const array = expression(node.array, scope);
    const index = expression(node.index, scope);
    const site = siteOf(array, node.at);
    const [decode, encode] = [decoder(array.type), encoder(array.type)];
    return {
      type: array.type,
      parts: () => ({ view: array.run(), at: index.run() }),
      read: ({ view, at }) => decode(view.data[locate(view, at, site)]),
      write({ view, at }, value) {
        view.data[locate(view, at, site)] = encode(value);
      },
    };
  }

  function load(node, scope) {
    const { parts, read, type, rank } = place(node, scope);
    return { type, rank, name: node.name, dimension: 0, run: () => read(parts()) };
  }

  function bulk(name, [first, second], at, scope) {
    const array = expression(first, scope);
    const counted = (view) => {
      spend(countOf(view.shape) >> 4);
      return view;
    };
    if (name === 'copy') {
      const target = expression(second, scope);
      return () => copy(counted(array.run()), target.run(), siteOf(target, at));
    }
    const value =
      name === 'fill' ? valueAs(array.type, second, scope) : zeroMaker({ type: array.type, shape: [] });
    const encode = encoder(array.type);
    return () => elementsOf(counted(array.run())).fill(encode(value()));
  }

  const EXPRESSIONS = {
    literal({ type, value }) {
      const rounded = wrapper(type)(value);
      return { type, run: () => rounded };
    },
    name(node, scope) {
      const { name } = node;
      const cell = scope[name];
      if (cell === undefined) return load(node, scope);
      return { type: cell.type, rank: cell.rank, name, dimension: 0, run: () => cell.value };
    },
    new({ type, args }, scope) {
      const make = zeroMaker({ type, shape: [] });
      const initialisers = fieldsOf(type)
        .filter(({ value }) => value)
        .map((field) => [field.name, initial(field, statics.get(type))]);
      const create = () => {
        const record = make();
        for (const [name, run] of initialisers) record[name] = run();
        return record;
      };
      const definition = functionIn(recordNamed(type), type);
      if (definition === undefined) return { type, run: create };
      const { invoke, values } = calling(definition, recordNamed(type), args, scope);
      return {
        type,
        run() {
          const [given, record] = [values(), create()];
          invoke(record, given);
          return record;
        },
      };
    },
    member(node, scope) {
      if (node.name !== 'Length') return load(node, scope);
      const { run } = expression(node.owner, scope);
      return { type: 'int', run: () => BigInt(run().shape[0]) };
    },
    index(node, scope) {
      const array = expression(node.array, scope);
      const index = expression(node.index, scope);
      const site = siteOf(array, node.at);
      if (array.rank === 1) {
        const decode = decoder(array.type);
        const run = () => {
          const view = array.run();
          return decode(view.data[locate(view, index.run(), site)]);
        };
        return { type: array.type, run };
      }
      return {
        ...array,
        rank: 1,
        dimension: array.dimension + 1,
        run: () => row(array.run(), index.run(), site),
      };
    },
    slice(node, scope) {
      const array = expression(node.array, scope);
      const [start, end] = [node.start, node.end].map((bound) => bound && valueAs('int', bound, scope));
      const site = siteOf(array, node.at);
      const cut = (view) => slice(view, start?.() ?? 0n, end?.() ?? BigInt(view.shape[0]), site);
      return { ...array, run: () => cut(array.run()) };
    },
    cast: ({ type, operand }, scope) => ({ type, run: valueAs(type, operand, scope) }),
    unary({ operator, operand }, scope) {
      const { type: from, run } = expression(operand, scope);
      const type = promote(from);
      const wrap = wrapper(type);
      return {
        type,
        run: { '+': run, '!': () => !run(), '-': () => wrap(-run()), '~': () => wrap(~run()) }[operator],
      };
    },
    binary(node, scope) {
      const [left, right] = [expression(node.left, scope), expression(node.right, scope)];
      if (node.operator === '&&') return { type: 'bool', run: () => left.run() && right.run() };
      if (node.operator === '||') return { type: 'bool', run: () => left.run() || right.run() };
      const { type, apply } = operation(node.operator, left.type, right.type, node.line);
      const [first, second] = [left.run, right.run];
      return { type, run: () => apply(first(), second()) };
    },
    ternary(node, scope) {
      const test = valueAs('bool', node.test, scope);
      const [yes, no] = [expression(node.yes, scope), expression(node.no, scope)];
      const type = yes.type === no.type ? yes.type : promote(yes.type, no.type);
      const [first, second] = [converter(yes.type, type), converter(no.type, type)];
      return { type, run: () => (test() ? first(yes.run()) : second(no.run())) };
    },
    assign(node, scope) {
      const { type, parts, read, write } = place(node.target, scope);
      const value = node.operator
        ? expression(node.value, scope)
        : { type, run: valueAs(type, node.value, scope) };
      const update = node.operator ? operation(node.operator, type, value.type, node.line) : undefined;
      const convert = converter((update ?? value).type, type);
      const cell = cellOf(node.target, scope);
      const yieldsOld = node.form === 'postfix';
      function runOnCell() {
        const old = cell.value;
        cell.value = update ? convert(update.apply(old, value.run())) : value.run();
        return yieldsOld ? old : cell.value;
      }
      function run() {
        const target = parts();
        const old = update && read(target);
        const result = convert(update ? update.apply(old, value.run()) : value.run());
        write(target, result);
        return yieldsOld ? old : result;
      }
      return { type, run: cell ? runOnCell : run };
    },
    call({ owner, name, args, at }, scope) {
      if (name === 'GetLength') {
        const { run } = expression(owner, scope);
        return { type: 'int', run: () => BigInt(run().shape[args[0].value]) };
      }
      if (['fill', 'clear', 'copy'].includes(name)) return { run: bulk(name, args, at, scope) };
      if (name in INTEGER_FUNCTIONS) {
        const operands = args.map((arg) => expression(arg, scope));
        const type = promote(...operands.map((operand) => operand.type));
        const converters = operands.map((operand) => converter(operand.type, type));
        const [compute, wrap] = [
          (isFloating(type) ? FLOATING_FUNCTIONS : INTEGER_FUNCTIONS)[name],
          wrapper(type),
        ];
        return { type, run: () => wrap(compute(...operands.map(({ run }, i) => converters[i](run())))) };
      }
      const isOnClass = statics.has(owner?.name);
      const receiver = owner && !isOnClass ? expression(owner, scope) : scope.this && expression(THIS, scope);
      const record = owner ? recordNamed(isOnClass ? owner.name : receiver.type) : scope.class;
      const definition = functionIn(record, name);
      const { type, invoke, values } = definition
        ? calling(definition, record, args, scope)
        : calling(functionIn({ members }, name), undefined, args, scope);
      return { type, run: () => invoke(receiver?.run(), values()) };
    },
  };

  const functionIn = (record, name) =>
    record?.members.find((node) => node.kind === 'function' && node.name === name);

  function calling(definition, record, args, scope) {
    const values = args.map((arg, i) => valueAs(definition.parameters[i].type, arg, scope));
    return {
      type: definition.type,
      invoke: method(definition, record),
      values: () => values.map((run) => run()),
    };
  }

  function sequence(body, scope) {
    const steps = body.map((node) => statement(node, scope));
    if (steps.length === 1) return steps[0];
    return () => {
      for (let i = 0; i < steps.length; i++) {
        const signal = steps[i]();
        if (signal) return signal;
      }
    };
  }

  const block = (body, outer) => sequence(body, Object.create(outer));

  /** A statement becomes a function that returns 'break', 'continue', 'return' or nothing. */
  const STATEMENTS = {
    evaluate({ value }, scope) {
      const { run } = expression(value, scope);
      return () => void run();
    },
    declare(node, scope) {
      const value = initial(node, scope);
      const cell = declare(scope, node);
      return () => {
        cell.value = value();
      };
    },
    block: ({ body }, scope) => block(body, scope),
    if(node, scope) {
      const test = valueAs('bool', node.test, scope);
      const [yes, no] = [block(node.yes, scope), block(node.no, scope)];
      return () => (test() ? yes() : no());
    },
    loop(node, outer) {
      const scope = Object.create(outer);
      const start = sequence(node.start, scope);
      const test = node.test ? valueAs('bool', node.test, scope) : () => true;
      const [step, body] = [sequence(node.steps, scope), block(node.body, scope)];
      return () => {
        start();
        for (let going = node.testsLast || test(); going; going = test()) {
          spend(1);
          const signal = body();
          if (signal === 'break') return;
          if (signal === 'return') return signal;
          step();
        }
      };
    },
    foreach(node, outer) {
      const array = expression(node.array, outer);
      const scope = Object.create(outer);
      const cell = declare(scope, node.item);
      const [decode, convert] = [decoder(array.type), converter(array.type, cell.type)];
      const body = block(node.body, scope);
      return () => {
        for (const element of elementsOf(array.run())) {
          spend(1);
          cell.value = convert(decode(element));
          const signal = body();
          if (signal === 'break') return;
          if (signal === 'return') return signal;
        }
      };
    },
    break: () => () => 'break',
    continue: () => () => 'continue',
    return(node, scope) {
      const value = node.value && valueAs(scope.return, node.value, scope);
      return () => {
        returned = value?.();
        return 'return';
      };
    },
  };

  /** The function that calls `definition`, a member of `record` or of the file, on a receiver and its arguments. */
  function method(definition, record) {
    if (!methods.has(definition)) {
      const scope = Object.assign(Object.create(statics.get(record?.name) ?? file), {
        return: definition.type,
      });
      const self = record ? declare(scope, { name: 'this', type: record.name, shape: [] }) : {};
      const cells = definition.parameters.map((parameter) => declare(scope, parameter));
      const run = sequence(definition.body, scope);
      methods.set(definition, (receiver, values) => {
        self.value = receiver;
        for (let i = 0; i < cells.length; i++) cells[i].value = values[i];
        run();
        return definition.type === 'void' ? undefined : returned;
      });
    }
    return methods.get(definition);
  }

  const records = members.filter(({ kind }) => kind === 'record');
  const variablesIn = (nodes) => nodes.filter(({ kind }) => kind === 'declare');
  for (const record of records)
    statics.set(record.name, Object.assign(Object.create(file), { class: record }));
  const starts = [
    sequence(variablesIn(members), file),
    ...records.map((record) =>
      sequence(variablesIn(record.members).filter(isStatic), statics.get(record.name)),
    ),
  ];
  const entry = entryOf(members);
  const owner = records.find((record) => record.members.includes(entry));
  const invoke = method(entry, owner);
  const receiver = owner && expression({ kind: 'new', type: owner.name, args: [] }, file);

  return (args, budget) => {
    fuel = budget;
    try {
      for (const start of starts) start();
      return { value: invoke(receiver?.run(), args) };
    } catch (thrown) {
      if (thrown === SKIP) return undefined;
      if (thrown instanceof Trap) return { error: thrown.fields };
      throw thrown;
    }
  };
}
