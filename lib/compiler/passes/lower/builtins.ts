// The built-in functions, with the checks that they need.

import { BUILTINS, type EffectBuiltin, isPureName, type PureBuiltin } from '../../tree/builtins';
import type { Value } from '../../tree/ir/nodes';
import { newVariable } from '../../tree/ir/values';
import type { Builtin } from '../../tree/nodes';
import { CHAR, INT } from '../../tree/types';
import { isVectorName } from '../../tree/vectors';
import { checkBlockCopy } from './block-copy';
import { lowerOwned } from './expressions';
import { type Lowering, lowerType } from './lowering';
import { checkReference, flattened, siteOf } from './places';
import { checkLanes } from './vectors';
import { lowerWord } from './words';

export function lowerBuiltin(lowering: Lowering, node: Builtin): Value {
  const { builder } = lowering;
  const { name, location } = node;
  if (name === 'readWord' || name === 'writeWord') return lowerWord(lowering, node);
  const signature: PureBuiltin | EffectBuiltin = BUILTINS[name];
  const args = node.args.map((argument, i) => {
    const value = lowerOwned(lowering, argument);
    // Only here does it matter that a number stands for a character.
    const isLetter = signature.parameters[i] === 'printable' && argument.type === CHAR;
    return isLetter ? builder.convert(CHAR, value) : value;
  });
  if (signature.isPartial) {
    for (const [i, argument] of node.args.entries()) {
      if (argument.type.kind === 'string') checkReference(lowering, argument, args[i], location);
    }
  }
  if (isVectorName(name)) checkLanes(lowering, node, args);
  if (name === 'charAt' || name === 'substring') {
    const operands = [...args.slice(1), builder.operation('stringLength', INT, [args[0]])];
    lowering.check(name === 'charAt' ? 'index' : 'range', operands, siteOf(node.args[0], location));
  } else if (name === 'copyBytes') {
    checkBlockCopy(lowering, node, args);
  } else if (name === 'copy') {
    const counts = args.map((array) => builder.length(flattened(lowering, array)));
    lowering.check('range', [builder.integer(0), ...counts], siteOf(node.args[1], location), args[1]);
  }
  const type = lowerType(node.type);
  if (name === 'throw') {
    lowering.effect(name, args, location);
    builder.end({ kind: 'unreachable', values: [] });
    // The builder drops whatever uses this.
    return newVariable({ name, type }, 'result');
  }
  return isPureName(name) ? builder.operation(name, type, args) : lowering.effect(name, args, location, type);
}
