// The entries through which JavaScript calls procedures. runtime/flux_abi.h says what lies in the slots.

import type { CEntry } from '../targets/listing';
import type { Entry } from '../tree/ir/nodes';
import { layoutOf } from '../tree/layout';
import type { Type } from '../tree/types';
import { type Line, render } from './code';
import { hiddenArguments } from './regions';
import type { Unit } from './unit';

const memberFor = ({ kind }: Type): string =>
  kind === 'float' ? 'number' : kind === 'class' ? 'address' : 'integer';

/** An address of any width, extended with zeros. */
const asInteger = (address: string): string => `(i64)(__UINTPTR_TYPE__)${address}`;

/** Walks the slots from the first, to read the arguments or to write the result. */
class Slots {
  #next = 0;

  constructor(
    private readonly unit: Unit,
    private readonly lines: Line[],
  ) {}

  next(member: string): string {
    return `slots[${this.#next++}].${member}`;
  }

  /** An expression for a scalar or a string. */
  read(type: Type): string {
    if (type.kind !== 'string') return this.next(memberFor(type));
    const text = this.unit.fresh('text');
    this.lines.push(`const FluxText ${text} = {${this.next('address')}, ${this.next('integer')}, 0};`);
    return `${text}.data ? &${text} : 0`;
  }

  /** Declares a zeroed variable, and returns its name. */
  declare(type: Type): string {
    const name = this.unit.fresh('value');
    this.lines.push(`${this.unit.declarator(type, name)} = {0};`);
    return name;
  }

  readInto(place: string, type: Type): void {
    if (type.kind === 'struct') {
      for (const field of type.fields) this.readInto(`${place}.${this.unit.name(field)}`, field.type);
    } else {
      const value = this.read(type);
      this.lines.push(`${place} = ${value};`);
    }
  }

  write(value: string, type: Type): void {
    if (type.kind === 'struct') {
      for (const field of type.fields) this.write(`${value}.${this.unit.name(field)}`, field.type);
    } else if (type.kind === 'array') {
      let words = 0;
      for (const size of [undefined, ...type.shape])
        this.lines.push(`${this.next('integer')} = ${size ?? `${value}[${words++}]`};`);
    } else if (type.kind === 'string') {
      this.lines.push(`${this.next('integer')} = ${value} ? ${asInteger(`${value}->data`)} : 0;`);
      this.lines.push(`${this.next('integer')} = ${value} ? ${value}->length : 0;`);
    } else {
      this.lines.push(`${this.next(memberFor(type))} = ${value};`);
    }
  }
}

/** A FluxEntry: takes the arguments from their slots, and puts the result back. */
export function emitEntry(unit: Unit, { symbol, procedure, self, result }: Entry): CEntry {
  if (procedure === undefined) return { name: symbol, body: '{}\n' };
  const sizes: string[] = [];
  const lines: Line[] = [];
  const [input, output] = [new Slots(unit, lines), new Slots(unit, lines)];
  const args = ['call'];
  if (self) args.push(self === 'instance' ? input.next('address') : '(void*)slots');

  const returnsStruct = result.kind === 'struct';
  for (const { type } of procedure.parameters.slice(self ? 1 : 0, returnsStruct ? -1 : undefined)) {
    if (type.kind === 'array') {
      const address = input.next('address');
      const lengths = type.shape.map(() => input.next('integer'));
      args.push(address, ...lengths.filter((_, i) => type.shape[i] === undefined));
      sizes.push([...lengths, layoutOf(type.element).size].join(' * '));
    } else if (type.kind === 'struct') {
      const name = input.declare(type);
      input.readInto(name, type);
      args.push(`&${name}`);
    } else {
      args.push(input.read(type));
    }
  }

  const returned = returnsStruct ? output.declare(result) : 'result';
  if (returnsStruct) args.push(`&${returned}`);
  const call = `${unit.name(procedure)}(${[...args, ...hiddenArguments(procedure, '&slots[1].integer')].join(', ')})`;
  if (result.kind === 'array') {
    lines.push(`slots[0].integer = ${asInteger(call)};`);
  } else {
    lines.push(
      procedure.result.kind === 'void'
        ? `${call};`
        : `${unit.valueType(result)} const ${returned} = ${call};`,
    );
    if (result.kind !== 'void') output.write(returned, result);
  }
  return {
    name: symbol,
    body: render(['{', lines, '}']),
    ...(procedure.hasLargeVariant && { streamedBytes: sizes.join(' + ') }),
  };
}
