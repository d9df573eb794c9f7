// Statements and control flow.

import type {
  Block,
  Body,
  Counted,
  End,
  If,
  Loop,
  Operation,
  Statement,
  Store,
  Value,
  Variable,
} from '../tree/ir/nodes';
import { isAggregate } from '../tree/types';
import { bare, isSimple } from './code';
import { checkOf, effectOf, emitAllocate } from './effects';
import { placeOf, scalarOf, viewOf } from './expressions';
import type { Destination, Frame } from './frame';
import { emitParallelCall } from './parallel';
import { emitInRegion, openRegion } from './regions';
import { emitCall, emitResultLengths, emitViewLoad, emitViewStore } from './views';

/** Longer expressions are cut up, to keep the C readable and its nesting shallow. */
const LONGEST_EXPRESSION = 200;

/** What the body yields goes to `variables`. */
export function emitBody(frame: Frame, { statements, end }: Body, variables: readonly string[]): void {
  for (const statement of statements) emitStatement(frame, statement);
  emitEnd(frame, end, variables);
}

function emitEnd(frame: Frame, end: End, variables: readonly string[]): void {
  switch (end.kind) {
    case 'yield':
      assign(frame, variables, end.values);
      break;
    case 'jump': {
      const destination = frame.destinations.get(end.label) as Destination;
      assign(frame, destination.variables, end.values);
      if (destination.loop && destination.loop === frame.loops.at(-1)) {
        frame.write('break;');
      } else {
        destination.name ??= frame.unit.fresh(end.label.name);
        frame.write(`goto ${destination.name};`);
      }
      break;
    }
    case 'return':
      if (end.values.length > 0) emitResultLengths(frame, end.values[0]);
      frame.write(end.values.length > 0 ? `return ${bare(frame.text(end.values[0]))};` : 'return;');
      break;
    case 'unreachable':
      break;
    default:
      end satisfies never;
  }
}

/** All at once: a value that reads one of the variables before it is computed first. */
function assign(frame: Frame, variables: readonly string[], values: readonly Value[]): void {
  const assigned = new Set<string>();
  const assignments = values
    .flatMap((value) => frame.passed(value))
    .flatMap((text, i) => {
      if (text === variables[i]) return [];
      const isStale = assigned.size > 0 && text.match(/\w+/g)?.some((word) => assigned.has(word));
      const held = isStale ? frame.unit.fresh('next') : undefined;
      if (held) frame.write(`const __typeof__(${variables[i]}) ${held} = ${bare(text)};`);
      assigned.add(variables[i]);
      return `${variables[i]} = ${held ?? bare(text)};`;
    });
  for (const assignment of assignments) frame.write(assignment);
}

/** Declares variables that are assigned later, or given `initial` values. Returns their C names. */
function declareAll(frame: Frame, variables: readonly Variable[], initial?: readonly Value[]): string[] {
  const texts = initial?.flatMap((value) => frame.passed(value));
  for (const [i, declarator] of variables.flatMap((variable) => frame.declare(variable)).entries())
    frame.write(texts ? `${declarator} = ${bare(texts[i])};` : `${declarator};`);
  return variables.flatMap((variable) => frame.passed(variable));
}

function define(frame: Frame, variable: Variable | Operation | undefined, c: string): void {
  frame.write(variable ? `${frame.declare(variable)[0]} = ${bare(c)};` : `${c};`);
}

function emitLet(frame: Frame, value: Operation): void {
  if (isAggregate(value.type)) {
    const [pointer, ...lengths] = viewOf(frame, value);
    const named = (cType: string, text: string, hint: string): string => {
      if (isSimple(text)) return text;
      const name = frame.unit.fresh(hint);
      frame.write(`${cType} ${name} = ${bare(text)};`);
      return name;
    };
    const hint = value.name ?? 'view';
    const address = named(`${frame.unit.storedType(value.type)}*`, pointer, hint);
    frame.bind(value, [address, ...lengths.map((length) => named('i64', length, `${hint}_length`))]);
    return;
  }
  const c = scalarOf(frame, value);
  if (value.operator === 'length' || (frame.isUsedOnce(value) && c.length <= LONGEST_EXPRESSION))
    frame.bind(value, [c]);
  else define(frame, value, c);
}

function emitStore(frame: Frame, { place, value }: Store): void {
  const { type } = place;
  if (type.kind === 'array') emitViewStore(frame, place, value);
  else if (type.kind === 'vector')
    frame.write(`${frame.unit.vectors.store(type, placeOf(frame, place), frame.text(value))};`);
  else frame.write(`${placeOf(frame, place)} = ${bare(frame.text(value))};`);
}

function emitStatement(frame: Frame, statement: Statement): void {
  switch (statement.kind) {
    case 'let':
      emitLet(frame, statement.value);
      break;
    case 'load': {
      if (statement.place.type.kind === 'array') {
        emitViewLoad(frame, statement.variable, statement.place);
        break;
      }
      const place = placeOf(frame, statement.place);
      const { type } = statement.place;
      const reader = type.kind === 'integer' ? 'FLUX_READ_INTEGER_ONCE' : 'FLUX_READ_ONCE';
      if (type.kind === 'vector')
        define(frame, statement.variable, frame.unit.vectors.load(type, place, statement.isPinned));
      else if (statement.stepBits) {
        const operands = statement.place.operands.map((operand) => frame.text(operand)).join(', ');
        define(frame, statement.variable, `FLUX_READ_STEP(u${statement.stepBits}, ${operands})`);
      } else define(frame, statement.variable, statement.isPinned ? `${reader}(${place})` : place);
      break;
    }
    case 'store':
      emitStore(frame, statement);
      break;
    case 'allocate':
      if (statement.region) emitInRegion(frame, statement, statement.region);
      else emitAllocate(frame, statement);
      break;
    case 'check':
      frame.write(checkOf(frame, statement));
      break;
    case 'call': {
      if (statement.parallel) {
        emitParallelCall(frame, statement, statement.parallel);
        break;
      }
      const name = frame.unit.name(statement.callee);
      const args = ['call', ...statement.args.flatMap((argument) => frame.passed(argument).map(bare))];
      const callee = statement.isOpaque ? `FLUX_STRICT(${name})` : name;
      emitCall(frame, statement, (hidden) => `${callee}(${[...args, ...hidden].join(', ')})`);
      break;
    }
    case 'effect':
      define(frame, statement.variable, effectOf(frame, statement));
      break;
    case 'if':
      emitIf(frame, statement);
      break;
    case 'block':
      emitBlock(frame, statement);
      break;
    case 'loop':
    case 'counted':
      emitLoop(frame, statement);
      break;
    default:
      statement satisfies never;
  }
}

function emitIf(frame: Frame, { condition, whenTrue, whenFalse, results, expected }: If): void {
  const variables = declareAll(frame, results);
  const test = bare(frame.text(condition));
  const [first, second] = [whenTrue, whenFalse].map((arm) =>
    frame.capture(() => emitBody(frame, arm, variables)),
  );
  frame.write(
    `if (${expected === undefined ? test : `FLUX_${expected ? '' : 'UN'}LIKELY(${test})`}) {`,
    first,
  );
  if (second.length > 0) frame.write('} else {', second);
  frame.write('}');
}

function emitBlock(frame: Frame, { label, body, results }: Block): void {
  const last = body.statements.at(-1);
  const destination: Destination = {
    variables: declareAll(frame, results),
    loop: last?.kind === 'loop' ? last : undefined,
  };
  frame.destinations.set(label, destination);
  const { statements, end } = body;
  const fallsOut = end.kind === 'jump' && end.label === label;
  const inside: Body = fallsOut ? { statements, end: { kind: 'yield', values: end.values } } : body;
  // Names are unique, so the block needs no scope of its own.
  emitBody(frame, inside, destination.variables);
  if (destination.name) frame.write(`${destination.name}:;`);
}

/** Like `declareAll`, but a 32-bit total is held in the type that its additions wrap in: see FLUX_SUMS_DIFFERENCES. */
function declareTotals(frame: Frame, { variables, initial }: Counted): string[] {
  return variables.flatMap((variable, i) => {
    const { type } = variable;
    if (type.kind !== 'integer' || type.bits !== 32 || !type.signed)
      return declareAll(frame, [variable], [initial[i]]);
    const name = frame.unit.fresh('total');
    frame.write(`flux_wrapping32 ${name} = ${bare(frame.text(initial[i]))};`);
    frame.bind(variable, [`((i32)${name})`]);
    return name;
  });
}

function emitLoop(frame: Frame, loop: Loop | Counted): void {
  const variables =
    loop.kind === 'counted' && frame.procedure.sumsDifferences
      ? declareTotals(frame, loop)
      : declareAll(frame, loop.variables, loop.initial);
  let head = 'for (;;)';
  if (loop.kind === 'counted') {
    const [declarator] = frame.declare(loop.counter);
    const [counter, start, end] = [loop.counter, loop.start, loop.end].map((value) => frame.text(value));
    head = `for (${declarator} = ${bare(start)}; ${counter} < ${end}; ${counter}++)`;
    for (const [i, result] of loop.results.entries()) frame.bind(result, frame.partsOf(loop.variables[i]));
  }
  frame.loops.push(loop);
  if (loop.info.isCold) frame.write('FLUX_COLD_LOOP');
  if (loop.info.isShort) frame.write('FLUX_SCALAR_LOOP');
  if (loop.info.isUnrolled) frame.write('FLUX_UNROLLED_LOOP');
  frame.write(
    `${head} {`,
    frame.capture(() => {
      openRegion(frame, loop.region);
      emitBody(frame, loop.body, variables);
    }),
    '}',
  );
  frame.loops.pop();
}
