// Function definitions, and the entries through which JavaScript calls them.

import type { CEntry } from '../targets/listing';
import { layoutOf } from '../tree/layout';
import type { FunctionDefinition, Variable } from '../tree/nodes';
import { type Line, render } from './code';
import { Frame } from './frame';
import { elementary } from './operands';
import { declareScalar, emitStatements } from './statements';
import type { Unit } from './unit';

export interface EmittedFunction {
  readonly prototype: string;
  /** A generous estimate of its stack frame. */
  readonly frameBytes: number;
  body(checksStack: boolean): string;
}

/** A function with more local storage than this is never inlined, so that frames do not add up unseen. */
const INLINABLE_STACK_BYTES = 1024;

export function emitFunction(unit: Unit, definition: FunctionDefinition): EmittedFunction {
  const frame = new Frame(unit, definition);
  const { self, result, fastMath } = definition;
  const parameters = [...(self ? [self] : []), ...definition.parameters].flatMap((variable) =>
    declareParameter(frame, variable),
  );
  if (result.kind === 'struct') parameters.push(`${unit.valueType(result)}* result`);
  const { lines } = frame.capture(() => emitStatements(frame, definition.body));

  const prototype = [
    ...(fastMath ? ['FLUX_FAST_MATH'] : []),
    ...(frame.stackBytes > INLINABLE_STACK_BYTES ? ['__attribute__((noinline))'] : []),
    result.kind === 'struct' ? 'void' : unit.valueType(elementary(result)),
    `${unit.name(definition)}(${['FluxCall* call', ...parameters].join(', ')})`,
  ].join(' ');
  return {
    prototype,
    frameBytes: frame.stackBytes + 1024 + 16 * (frame.values.size + lines.length),
    body(checksStack) {
      const opening: Line[] = fastMath ? ['FLUX_FAST_MATH_BODY'] : [];
      if (checksStack) {
        opening.push(
          `flux_check_stack(call, ${unit.site(definition.location, { kind: 'stack', name: definition.name })});`,
        );
      }
      if (frame.usesArena) opening.push('FLUX_FRAME(call);');
      return render(['{', opening, frame.prologue, lines, '}']);
    },
  };
}

function declareParameter(frame: Frame, variable: Variable): string[] {
  const { unit } = frame;
  const { type } = variable;
  if (type.kind !== 'array' && type.kind !== 'struct') return [declareScalar(frame, variable)];
  const name = unit.name(variable);
  const declarations = [`${unit.storedType(type)}* ${name}`];
  if (type.kind === 'array') {
    const lengths = type.shape.map((size) => {
      if (size !== undefined) return `${size}L`;
      const length = unit.fresh(`${variable.name}_length`);
      declarations.push(`i64 ${length}`);
      return length;
    });
    frame.views.set(variable, { pointer: name, lengths });
  } else {
    frame.values.set(variable, { c: `(*${name})` });
  }
  return declarations;
}

/** A FluxEntry: takes the arguments from their slots, and puts the result back. */
export function emitEntry(
  unit: Unit,
  definition: FunctionDefinition,
  { symbol, takesInstance, streams }: { symbol: string; takesInstance: boolean; streams: boolean },
): CEntry {
  const sizes: string[] = [];
  const lines: Line[] = [];
  const args = ['call'];
  let next = 0;
  const slot = (member: string): string => `slots[${next++}].${member}`;
  // An object without fields needs an address, but nothing reads it.
  if (definition.self) args.push(takesInstance ? slot('address') : '(void*)slots');

  for (const { type } of definition.parameters) {
    if (type.kind === 'array') {
      const address = slot('address');
      const lengths = type.shape.map(() => slot('integer'));
      args.push(address, ...lengths.filter((_, i) => type.shape[i] === undefined));
      sizes.push([...lengths, layoutOf(type.element).size].join(' * '));
    } else if (type.kind === 'string') {
      const text = unit.fresh('text');
      lines.push(`const FluxText ${text} = {${slot('address')}, ${slot('integer')}, 0};`);
      args.push(`${text}.data ? &${text} : 0`);
    } else {
      args.push(slot(type.kind === 'float' ? 'number' : type.kind === 'class' ? 'address' : 'integer'));
    }
  }

  lines.push(...returnThroughSlots(definition, `${unit.name(definition)}(${args.join(', ')})`));
  return {
    name: symbol,
    body: render(['{', lines, '}']),
    ...(streams && { streamedBytes: sizes.join(' + ') }),
  };
}

function returnThroughSlots(definition: FunctionDefinition, call: string): Line[] {
  switch (definition.result.kind) {
    case 'void':
      return [`${call};`];
    case 'string':
      return [
        `const FluxString result = ${call};`,
        'slots[0].address = result ? (void*)result->data : 0;',
        'slots[1].integer = result ? result->length : 0;',
      ];
    default:
      return [`slots[0].${definition.result.kind === 'float' ? 'number' : 'integer'} = ${call};`];
  }
}
