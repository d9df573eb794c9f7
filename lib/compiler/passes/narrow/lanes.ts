// The width of a vector loop's lanes. Changing width costs shuffles, so all of a loop's arithmetic has one.

import type { Counted, Value } from '../../tree/ir/nodes';
import { walk } from '../../tree/ir/walk';
import { within } from '../../tree/range';
import { type IntegerType, integerType } from '../../tree/types';
import { exactOperandsOf, MODULAR } from './demands';

export type LaneBits = 8 | 16 | 32;

const WIDTHS: readonly LaneBits[] = [8, 16, 32];

/** The type of this width that holds all of the values, if one does. */
export function holding(values: readonly Value[], bits: LaneBits): IntegerType | undefined {
  const types = [integerType(bits, bits === 32), integerType(bits, bits !== 32)];
  return types.find((type) => values.every(({ range }) => within(range, type)));
}

export function laneBitsOf(
  loop: Counted,
  demandOn: (value: Value) => number,
  isAddress: (value: Value) => boolean,
): LaneBits {
  let widest: LaneBits = 8;
  const need = (fits: (bits: LaneBits) => unknown): void => {
    widest = WIDTHS.find((bits) => bits >= widest && fits(bits)) ?? 32;
  };
  walk(loop.body, (statement) => {
    if (statement.kind === 'load' || statement.kind === 'store') {
      const { type } = statement.place;
      need((bits) => type.kind === 'bool' || (type.kind === 'integer' && type.bits <= bits));
    } else if (statement.kind === 'let' && !isAddress(statement.value)) {
      const { value } = statement;
      const { operator, operands, type } = value;
      const exact = exactOperandsOf(value);
      const shifts = operator === '<<' || operator === '>>';
      if (shifts) need((bits) => operands[1].range.min >= 0n && operands[1].range.max < bits);
      // No vector instruction multiplies or divides bytes.
      if (operator === '*' || operator === '/' || operator === '%') need((bits) => bits > 8);
      if (type.kind === 'float') need(() => false);
      else if (exact.length > 0)
        need((bits) => holding(type.kind === 'integer' ? [...exact, value] : exact, bits));
      else if (type.kind === 'integer' && MODULAR.has(operator))
        need((bits) => demandOn(value) <= bits || holding([value], bits));
    }
  });
  return widest;
}
