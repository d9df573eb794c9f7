// `ToCharArray`, which gives the characters that `foreach` visits.

import { assign, builtin, declare, element, evaluate, integer, local, sequence } from '../../tree/build';
import type { Variable } from '../../tree/nodes';
import { type ArrayType, CHAR, INT } from '../../tree/types';
import { walkString } from '../foreach';
import { range } from './array';
import { newArray, operate } from './making';
import type { Member } from './member';
import { type Held, taking } from './operands';

export const TO_CHAR_ARRAY: Member = taking([0], (operands, [whole], at) => {
  const text = operands.value(whole);
  // No character is shorter than a byte.
  const room = operands.shaped(newArray(CHAR, builtin('stringLength', INT, [text()], at)));
  const character: Variable = { name: 'character', type: CHAR };
  const count: Variable = { name: 'count', type: INT };
  const counted: Held = () => local(count, at);
  const steps = [
    assign(element(room(), room().type as ArrayType, counted(), false), local(character, at)),
    assign(local(count, at), operate('+', counted(), integer(1, at))),
  ];
  const loop = walkString(operands.context, text(), character, at).wrap(steps.map(evaluate), undefined);
  return sequence([declare(count, undefined, at), ...loop], range(room, undefined, counted));
});
