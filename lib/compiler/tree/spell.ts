// Names for parts of the tree, as errors and explanations show them.

import type { Expression } from './nodes';
import { heldIn } from './views';

/** The array that an access belongs to, and which of its dimensions comes first in `array`. */
export interface ArrayOrigin {
  readonly name: string;
  readonly dimension: number;
  readonly message: string | undefined;
}

export function originOf(array: Expression): ArrayOrigin {
  const named = ({
    name,
    boundsMessage,
  }: {
    name: string;
    boundsMessage?: string | undefined;
  }): ArrayOrigin => ({
    name,
    dimension: 0,
    message: boundsMessage,
  });
  switch (array.kind) {
    case 'local':
      return named(array.variable);
    case 'global':
      return named(array.global);
    case 'field':
      return named(array.field);
    case 'sequence':
      return originOf(heldIn(array));
    case 'slice':
    case 'reshape':
      return originOf(array.array);
    case 'index': {
      const origin = originOf(array.array);
      return array.type.kind === 'array'
        ? { ...origin, dimension: origin.dimension + 1 }
        : named({ name: spell(array) });
    }
    default:
      return named({ name: spell(array) });
  }
}

/** An expression roughly as it was written. Deep parts are elided. */
export function spell(node: Expression, depth = 5): string {
  if (depth === 0) return '…';
  const part = (child: Expression | undefined): string => (child ? spell(child, depth - 1) : '');
  const operand = (child: Expression): string => {
    const inner = child.kind === 'convert' ? child.operand : child;
    const tight =
      inner.kind === 'binary' &&
      inner.operator === '*' &&
      node.kind === 'binary' &&
      '+-'.includes(node.operator);
    return 'operator' in inner && !tight ? `(${part(child)})` : part(child);
  };
  switch (node.kind) {
    case 'constant':
      return typeof node.value === 'string' ? JSON.stringify(node.value.slice(0, 20)) : String(node.value);
    case 'local':
      return node.variable.name;
    case 'global':
      return node.global.name;
    case 'field':
      return `${part(node.record)}.${node.field.name}`;
    case 'index':
      return `${part(node.array)}[${part(node.index)}]`;
    case 'slice':
      return node.isCounted
        ? `${part(node.array)}.Slice(${part(node.start) || 0}, ${part(node.end)})`
        : `${part(node.array)}[${part(node.start)}..${part(node.end)}]`;
    case 'reshape':
      return spell(node.array, depth);
    case 'convert':
      return spell(node.operand, depth);
    case 'length':
      return spellLength(node.array, node.dimension);
    case 'unary':
      return node.operator + operand(node.operand);
    case 'binary':
    case 'compare':
    case 'logical':
      return `${operand(node.left)} ${node.operator} ${operand(node.right)}`;
    case 'assign':
      return part(node.target);
    case 'call':
      return `${node.callee.name}(${node.args.map(part).join(', ')})`;
    case 'builtin':
      return `${node.name}(${node.args.map(part).join(', ')})`;
    case 'newArray':
      return node.name;
    case 'sequence':
      return node.type.kind === 'array' ? spell(heldIn(node), depth) : '…';
    case 'arrayLiteral':
    case 'conditional':
    case 'current':
    case 'new':
      return '…';
  }
}

/** Source text for the length of a dimension of `array`. */
export function spellLength(array: Expression, dimension = 0): string {
  if (array.kind === 'index' && array.type.kind === 'array') return spellLength(array.array, dimension + 1);
  const isPlain = array.type.kind === 'array' && array.type.shape.length === 1;
  return `${spell(array, 3)}.${isPlain ? 'Length' : `GetLength(${dimension})`}`;
}
