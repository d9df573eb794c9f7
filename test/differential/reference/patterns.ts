// The labels of `switch` statements and expressions.
import { expression } from './nodes';
import { COMPARISONS } from './numbers';

function matcher({ form, parts, operator, value }, scope) {
  if (form === 'compare') {
    const { run } = expression(value, scope);
    return (subject) => COMPARISONS[operator](subject, run());
  }
  const tests = parts.map((part) => matcher(part, scope));
  return {
    and: (subject) => tests.every((test) => test(subject)),
    or: (subject) => tests.some((test) => test(subject)),
    not: (subject) => !tests[0](subject),
  }[form];
}

/** The function that tells whether a label takes a value. */
export function labelTest({ pattern, guard }, scope) {
  const matches = matcher(pattern, scope);
  const holds = guard ? expression(guard, scope).run : () => true;
  return (subject) => matches(subject) && holds();
}
