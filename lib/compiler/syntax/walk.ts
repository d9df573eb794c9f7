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
    case 'new':
    case 'throw':
      return node.args;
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
