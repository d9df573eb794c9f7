// Calls of the program's own functions: choosing among overloads, filling in types and defaults, and passing.
import { conversion, converted, declare, expression, sequence, substitute } from './nodes';
import { isFloating, isInteger, limitsOf } from './numbers';
import { cellOf, place, receiver, referenceTo } from './places';

export const functionsIn = (record, name) =>
  record?.members.filter((node) => node.kind === 'function' && node.name === name) ?? [];

/** The scope in which the members of `record`, or else of the file, are written. */
export const homeOf = (record, { $machine }) => $machine.statics.get(record?.name) ?? $machine.file;

/** The function that calls `definition`, which is written in the scope `home`, on a receiver and its arguments. */
export function method(definition, home) {
  const machine = home.$machine;
  if (!machine.methods.has(definition)) {
    const scope = Object.assign(Object.create(home), { $result: definition.type });
    if (definition.modifiers.includes('[Wrap32]')) scope.$wraps = true;
    const isMember = Object.hasOwn(home, '$record');
    const self = isMember ? declare(scope, { name: 'this', type: home.$record.name, shape: [] }) : {};
    const cells = definition.parameters.map((parameter) => declare(scope, parameter));
    const keys = definition.parameters.map(({ passing }) => (passing ? 'target' : 'value'));
    const run = sequence(definition.body, scope);
    machine.methods.set(definition, (instance, values) => {
      self.value = instance;
      for (let i = 0; i < cells.length; i++) cells[i][keys[i]] = values[i];
      run();
      return definition.type === 'void' ? undefined : machine.returned;
    });
  }
  return machine.methods.get(definition);
}

/** Whether C# turns the one type into the other without a cast. */
function widens(from, to) {
  if (from === to) return true;
  if (isFloating(to)) return isInteger(from) || from === 'float';
  if (!isInteger(from) || !isInteger(to)) return false;
  const [[low, high], [lowest, highest]] = [limitsOf(from), limitsOf(to)];
  return low >= lowest && high <= highest;
}

/** `definition`, with the types that the call gives or its arguments imply. */
function instantiate(definition, operands, typeArguments) {
  const { typeParameters, parameters } = definition;
  if (!typeParameters) return definition;
  const implied = (name) => {
    const bounds = operands.filter((_, i) => parameters[i]?.type === name);
    const exact = bounds.find(({ rank, node }) => rank || node.kind === 'reference');
    return (exact ?? bounds.find(({ type }) => bounds.every((other) => widens(other.type, type))))?.type;
  };
  return substitute(
    definition,
    new Map(typeParameters.map((name, i) => [name, typeArguments?.[i] ?? implied(name)])),
  );
}

/** The best of the overloads. Among equals, one that is not generic wins, and then one that needs no default. */
function choose(definitions, operands, typeArguments) {
  const candidates = definitions.map((definition) => instantiate(definition, operands, typeArguments));
  if (candidates.length === 1) return candidates[0];
  const accepts = (parameter, operand) => {
    if (operand === undefined) return parameter.value !== undefined;
    if (parameter.shape.length !== (operand.rank ?? 0)) return false;
    const isExact = operand.rank || operand.node?.kind === 'reference';
    return isExact ? operand.type === parameter.type : widens(operand.type, parameter.type);
  };
  const cost = ({ typeParameters, parameters }) => (typeParameters ? 256 : 0) + parameters.length;
  const fitting = candidates
    .filter(
      ({ parameters }) =>
        parameters.length >= operands.length && parameters.every((each, i) => accepts(each, operands[i])),
    )
    .sort((a, b) => cost(a) - cost(b));
  return fitting.find((best) =>
    fitting.every((other) =>
      operands.every((_, i) => widens(best.parameters[i].type, other.parameters[i].type)),
    ),
  );
}

/** An argument, of which a new variable or a discard has no type until its parameter is known. */
function operandOf(node, scope) {
  const inner = node.kind === 'reference' ? node.target : node;
  if (inner.kind === 'variable') return { node, type: inner.declaration.type };
  return { ...(inner.name === '_' ? {} : expression(inner, scope)), node };
}

const sameType = (a, b) =>
  a === b || (a.parts && b.parts?.every(({ type }, i) => sameType(a.parts[i].type, type)));

/** The function that gives what `parameter` is bound to. */
function passed(parameter, operand, scope) {
  const { type, passing, shape } = parameter;
  const { node } = operand;
  if (node.kind === 'reference')
    return referenceTo(receiver(node.target, { type, rank: shape.length }, scope));
  const value = converted(operand, type, scope);
  if (!passing) return value;
  // Without the word `in`, a variable of the very type is passed by reference all the same.
  const isPlace = ['name', 'member', 'index'].includes(node.kind) && node.name !== 'Length';
  if (isPlace && sameType(operand.type, type) && !cellOf(node, scope)?.isConstant)
    return referenceTo(place(node, scope));
  return () => ({ value: value() });
}

/** The `type` and `rank` of a call of one of `definitions`, the `values` of its arguments, and how to `invoke` it. */
export function calling(definitions, home, { args, typeArguments = undefined }, scope) {
  const operands = args.map((arg) => operandOf(arg, scope));
  const definition = choose(definitions, operands, typeArguments);
  const values = definition.parameters.map((parameter, i) =>
    i < args.length
      ? passed(parameter, operands[i], scope)
      : converted(expression(parameter.value, home), parameter.type, home),
  );
  return {
    type: definition.type,
    rank: definition.shape?.length,
    invoke: method(definition, home),
    values: () => values.map((run) => run()),
  };
}

/** If a struct among the operands defines `operator`: its `type`, and the function to `apply` to their values. */
export function userOperator(operator, operands, scope) {
  const { isStruct, recordNamed } = scope.$machine;
  const owner = operands.find(({ type }) => isStruct(type));
  if (owner === undefined) return undefined;
  const record = recordNamed(owner.type);
  const definition = choose(functionsIn(record, `operator${operator}`), operands);
  const invoke = method(definition, homeOf(record, scope));
  const converters = definition.parameters.map(({ type }, i) => conversion(operands[i].type, type, scope));
  return {
    type: definition.type,
    apply: (...values) =>
      invoke(
        undefined,
        values.map((value, i) => converters[i](value)),
      ),
  };
}
