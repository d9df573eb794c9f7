// Checks, storage, and the built-in functions that have an effect, on top of the helpers in runtime/.

import type { Allocate, Check, Constant, Effect } from '../tree/ir/nodes';
import { layoutOf, recordLayout } from '../tree/layout';
import { elementOf, type RecordType, shapeOf, type Type } from '../tree/types';
import { bare } from './code';
import { byteCount, elementCount } from './expressions';
import type { Frame } from './frame';
import { integerName } from './unit';

/** Storage of this many bytes starts on a cache line. */
const ALIGNED_BYTES = 256;

export function checkOf(
  frame: Frame,
  { test, operands, array, site: { location, ...details } }: Check,
): string {
  const site = frame.unit.site(location, { kind: test, ...details });
  const args = ['call', site, ...operands.map((operand) => bare(frame.text(operand)))];
  switch (test) {
    case 'index':
    case 'range':
    case 'shape':
      return `flux_check_${test}(${args.join(', ')}, ${array ? bare(frame.text(array)) : 0});`;
    case 'divide':
    case 'null':
      return `flux_check_nonzero(call, ${site}, (u64)${frame.text(operands[0])});`;
    case 'stack':
      return `flux_check_stack(${args.join(', ')});`;
  }
}

export function emitAllocate(frame: Frame, { variable, slot, location }: Allocate): void {
  const { unit } = frame;
  const { type } = variable;
  const site = (): number => unit.site(location, { kind: 'memory' });
  const [declarator] = frame.declare(variable);
  if (slot === undefined) {
    frame.write(
      `${declarator} = flux_allocate(call, ${recordLayout(type as RecordType).size}LL, ${site()});`,
    );
    return;
  }
  const { size } = layoutOf(type);
  const isNew = !frame.slots.has(slot);
  const name = frame.slots.get(slot) ?? frame.text(variable);
  frame.slots.set(slot, name);
  frame.bind(variable, [name, ...frame.lengthsOf(variable)]);
  if (slot.home === 'arena') {
    frame.usesArena = true;
    if (isNew) frame.prologue.push(`${declarator} = 0;`);
    frame.write(`if (!${name}) ${name} = flux_push(call, ${size}LL, ${site()});`);
  } else if (isNew) {
    const array: Type = type.kind === 'array' ? type : { kind: 'array', element: type, shape: [1] };
    frame.prologue.push(
      `${unit.declarator(array, name)}${size >= ALIGNED_BYTES ? ' __attribute__((aligned(64)))' : ''};`,
    );
  }
}

/** A C statement without its semicolon, which is an expression if the built-in has a result. */
export function effectOf(frame: Frame, { name, args, location }: Effect): string {
  const { unit } = frame;
  const [first, second] = args;
  const texts = args.map((argument) => frame.text(argument));
  const [a, b, c] = texts;
  const allocating = (helper: string, ...rest: string[]): string => {
    unit.usesText = true;
    return `flux_${helper}(${['call', unit.site(location, { kind: 'memory' }), ...rest].join(', ')})`;
  };
  // An empty array's address may be null, which the C library does not allow.
  const ifAny = (statement: string): string =>
    shapeOf(first.type).includes(undefined)
      ? `if (${elementCount(frame, first)} != 0) ${statement}`
      : statement;
  switch (name) {
    case 'clear':
      return (
        unit.vectors.clearing(first.type, a) ??
        ifAny(`__builtin_memset(${bare(a)}, 0, ${byteCount(frame, first)})`)
      );
    case 'copy':
      if (first.type.kind === 'struct') return `*${b} = *${a}`;
      return ifAny(`__builtin_memmove(${bare(b)}, ${bare(a)}, ${byteCount(frame, first)})`);
    case 'fill': {
      const i = unit.fresh('i');
      const value = second.type.kind === 'struct' ? `*${b}` : b;
      return `for (i64 ${i} = 0; ${i} < ${elementCount(frame, first)}; ${i}++) ${a}[${i}] = ${value}`;
    }
    case 'repeat':
      return `flux_repeat(${bare(b)}, ${byteCount(frame, second)}, ${bare(a)}, ${byteCount(frame, first)})`;
    case 'copyBytes':
      return `if (${texts[4]} != 0) __builtin_memmove((u8*)${c} + ${texts[3]}, (const u8*)${a} + ${b}, ${texts[4]})`;
    case 'reverse':
    case 'sort':
    case 'find':
    case 'sameElements':
    case 'binarySearch': {
      unit.usesArrays = true;
      const type = elementOf(first.type);
      const operands = args.flatMap((it, i) =>
        it.type.kind === 'array' ? [texts[i], elementCount(frame, it)] : texts[i],
      );
      return `flux_${name}_${type.kind === 'integer' ? integerName(type) : type.name}(${operands.join(', ')})`;
    }
    case 'isShort':
      return `FLUX_IS_SHORT(call, ${unit.site(location, { kind: 'memory' })}, ${bare(a)})`;
    case 'independent':
      return `FLUX_INDEPENDENT(call, ${a}, ${elementCount(frame, first)})`;
    case 'fromChars':
      return allocating('from_chars', a, elementCount(frame, first));
    case 'print':
    case 'toString': {
      const type = elementOf(first.type);
      if (name === 'toString' && type.kind === 'string') return `flux_or_empty(${a})`;
      return allocating(
        `${name}_${type.kind === 'integer' ? integerName({ ...type, bits: 64 }) : type.name}`,
        a,
      );
    }
    case 'concat':
      return allocating('concat', ...texts);
    case 'substring':
      return allocating('view', `${a}->data + ${b}`, `${c} - ${b}`, '0');
    case 'toUpper':
    case 'toLower':
      return allocating('change_case', a, name === 'toUpper' ? '1' : '0');
    case 'throw': {
      unit.usesText = true;
      const site = unit.site(location, { kind: 'throw', name: String((first as Constant).value) });
      return `flux_throw_string(call, ${site}, ${b})`;
    }
    case 'keepArrays':
      return 'flux_bequeath(call)';
    case 'readLine':
      return allocating('next_line');
  }
}
