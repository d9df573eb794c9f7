// Statements. Every kind of loop becomes an endless one inside a block, which its exits jump out of.

import { zeroOf } from '../../tree/ir/values';
import type { Block, Declare, If, Loop, Return, Statement } from '../../tree/nodes';
import { isAggregate, VOID } from '../../tree/types';
import { walk } from '../../tree/walk';
import { lowerEffects, lowerValue } from './expressions';
import { type Destination, type Lowering, lowerType, templateOf } from './lowering';
import { initialise } from './places';
import { defineScalar, lowerBind, writeBack } from './references';

export function lowerStatements(lowering: Lowering, statements: readonly Statement[]): undefined {
  for (const statement of statements) lowerStatement(lowering, statement);
}

function lowerStatement(lowering: Lowering, node: Statement): void {
  switch (node.kind) {
    case 'declare':
      lowerDeclare(lowering, node);
      break;
    case 'bind':
      lowerBind(lowering, node);
      break;
    case 'evaluate':
      lowerEffects(lowering, node.value);
      break;
    case 'block':
      if (node.isBreakable) lowerBreakable(lowering, node);
      else lowerStatements(lowering, node.body);
      break;
    case 'if':
      lowerIf(lowering, node);
      break;
    case 'loop':
      lowerLoop(lowering, node);
      break;
    case 'break':
      lowering.jump(lowering.breaks.at(-1) as Destination);
      break;
    case 'continue':
      lowering.jump(lowering.continues.at(-1) as Destination);
      break;
    case 'return':
      lowerReturn(lowering, node);
      break;
    default:
      node satisfies never;
  }
}

function lowerDeclare(lowering: Lowering, { variable, value, location }: Declare): void {
  const type = lowerType(variable.type);
  if (!isAggregate(type)) {
    const first = value ? lowerValue(lowering, value) : lowering.builder.constant(type, zeroOf(type));
    defineScalar(lowering, variable, first, location);
    return;
  }
  const storage = lowering.allocate(variable.name, type, location);
  lowering.write(variable, storage);
  if (value === undefined) lowering.effect('clear', [storage], location);
  else if (value.kind === 'arrayLiteral') initialise(lowering, storage, value);
  else lowering.effect('copy', [lowerValue(lowering, value), storage], location);
}

function lowerIf(lowering: Lowering, node: If): void {
  const { branches, otherwise } = node;
  if (branches.length === 1) {
    const [{ condition, body }] = branches;
    const arms = [body, otherwise].map((arm) => () => lowerStatements(lowering, arm));
    lowering.choose(node, lowerValue(lowering, condition), VOID, arms);
    return;
  }
  // A chain may be as long as the source, so it jumps to its end instead of nesting.
  lowering.meeting(node, branches.length, () =>
    lowering.block('chosen', lowering.changedBy(node), (end) => {
      for (const { condition, body } of branches) {
        const holds = lowerValue(lowering, condition);
        const before = lowering.readAll(end.variables);
        lowering.builder.when(holds, () => {
          lowerStatements(lowering, body);
          lowering.jump(end);
        });
        lowering.writeAll(end.variables, before);
      }
      lowerStatements(lowering, otherwise);
    }),
  );
}

function lowerBreakable(lowering: Lowering, node: Block): void {
  let paths = 1;
  walk(node.body, ({ kind }) => {
    if (kind === 'break') paths++;
    return kind === 'if' || kind === 'block';
  });
  lowering.meeting(node, paths, () =>
    lowering.block('switched', lowering.changedBy(node), (end) => {
      lowering.breaks.push(end);
      lowerStatements(lowering, node.body);
      lowering.breaks.pop();
    }),
  );
}

function lowerLoop(lowering: Lowering, loop: Loop): void {
  const { builder, breaks, continues } = lowering;
  const jumps = { break: 0, continue: 0 };
  walk(loop.body, ({ kind }) => {
    if (kind === 'break' || kind === 'continue') jumps[kind]++;
    return kind === 'if' || kind === 'block';
  });

  const lowerIteration = (exit: Destination): void => {
    const test = (condition = loop.condition): void => {
      if (condition.kind === 'logical' && condition.operator === '&&') {
        test(condition.left);
        test(condition.right);
      } else {
        builder.when(builder.apply('!', lowerValue(lowering, condition)), () => lowering.jump(exit));
      }
    };
    if (loop.testsFirst) test();
    breaks.push(exit);
    if (jumps.continue === 0) {
      lowerStatements(lowering, loop.body);
    } else {
      lowering.block('next', lowering.changedBy(loop), (next) => {
        continues.push(next);
        lowerStatements(lowering, loop.body);
        continues.pop();
      });
    }
    breaks.pop();
    for (const step of loop.step) lowerEffects(lowering, step);
    if (!loop.testsFirst) test();
  };

  lowering.meeting(loop, jumps.break + jumps.continue, () => {
    const changed = lowering.changedBy(loop);
    lowering.block('done', changed, (exit) => {
      const info = { location: loop.location, isCold: false, isParallel: loop.isParallel };
      builder.loop(info, changed.map(templateOf), lowering.readAll(changed), (variables) => {
        lowering.writeAll(changed, variables);
        lowerIteration(exit);
        return lowering.readAll(changed);
      });
    });
  });
}

function lowerReturn(lowering: Lowering, { value }: Return): void {
  const { builder, procedure } = lowering;
  const result = value && lowerValue(lowering, value);
  if (result?.type.kind === 'struct')
    lowering.effect(
      'copy',
      [result, procedure.parameters[procedure.parameters.length - 1]],
      procedure.location,
    );
  writeBack(lowering);
  builder.end({ kind: 'return', values: result && procedure.result.kind !== 'void' ? [result] : [] });
}
