// Which names some statements may assign. No local hides another, so in a scope a name is one variable.

import type { Body, ExpressionSyntax } from './nodes';
import { subexpressions } from './walk';

function collectTargets(target: ExpressionSyntax, names: Set<string>): void {
  const last = target.kind === 'postfix' ? target.suffixes.at(-1) : undefined;
  if (target.kind === 'name') names.add(target.text);
  else if (last?.kind === 'member') names.add(`.${last.name.text}`);
  else if (!last) for (const part of subexpressions(target)) collectTargets(part, names);
}

/**
 * The names that are the target of an assignment, alone or in a tuple, or that are passed by reference. That of a
 * member has its dot.
 */
export function reassignedIn(bodies: readonly Body[]): Set<string> {
  const names = new Set<string>();
  // Syntax is plain data, so this search needs to know no kind of statement.
  const pending: object[] = [bodies];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const kind = 'kind' in node ? node.kind : undefined;
    if (kind === 'literal') continue;
    if (kind === 'assign' && 'target' in node) collectTargets(node.target as ExpressionSyntax, names);
    if (kind === 'reference' && 'operand' in node) collectTargets(node.operand as ExpressionSyntax, names);
    for (const part of Object.values(node)) if (typeof part === 'object' && part !== null) pending.push(part);
  }
  return names;
}
