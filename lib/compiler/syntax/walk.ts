import type { ExpressionSyntax, Suffix } from './nodes';
import { constantsIn } from './patterns';

function insideSuffix(suffix: Suffix): readonly ExpressionSyntax[] {
  if (suffix.kind === 'slice') return [suffix.start ?? [], suffix.end ?? []].flat();
  if (suffix.kind === 'index') return [suffix.index];
  return suffix.kind === 'method' ? suffix.args : [];
}

/** The expressions directly inside `node`. */
export function subexpressions(node: ExpressionSyntax): readonly ExpressionSyntax[] {
  switch (node.kind) {
    case 'literal':
    case 'name':
    case 'this':
    case 'declaration':
      return [];
    case 'call':
    case 'throw':
      return node.args;
    case 'new':
      return [...node.args, ...(node.members ?? []).map(({ value }) => value)];
    case 'named':
      return [node.value];
    case 'collection':
      return node.items.map(({ value }) => value);
    case 'is':
      return [node.subject, ...constantsIn(node.pattern)];
    case 'switch':
      return [
        node.subject,
        ...node.arms.flatMap(({ label, value }) => [
          ...constantsIn(label.pattern),
          ...(label.guard ? [label.guard] : []),
          value,
        ]),
      ];
    case 'newArray':
      return [...node.sizes, node.list].filter((part) => part !== undefined);
    case 'list':
      return node.elements;
    case 'postfix':
      return [node.head, ...node.suffixes.flatMap(insideSuffix)];
    case 'tuple':
      return node.parts;
    case 'reference':
    case 'unary':
    case 'fromEnd':
    case 'cast':
    case 'checked':
      return [node.operand];
    case 'increment':
      return [node.target];
    case 'operators':
      return node.operands;
    case 'conditional':
      return [...node.conditions, ...node.arms];
    case 'assign':
      return [node.target, node.value];
  }
}
