// An enum as text: the name of its member, the names of its flags, or else its number.

import {
  assign,
  builtin,
  compare,
  constant,
  declare,
  evaluate,
  generated,
  integer,
  local,
} from '../tree/build';
import type { Expression, FunctionDefinition, If, Statement, Variable } from '../tree/nodes';
import { type Enumeration, INT, STRING, UINT, wrapTo } from '../tree/types';
import { convert, promote } from './conversions';
import type { EnumSymbol, Symbols } from './symbols';

/** A call of a function that is made for the enum on first use. */
export function enumText({ enums }: Symbols, { name, location }: Enumeration, value: Expression): Expression {
  const symbol = enums.get(name) as EnumSymbol;
  symbol.namer ??= {
    ...generated(`${name}_ToString`, STRING, [], location),
    parameters: [{ name: 'value', type: symbol.type }],
  };
  const callee = symbol.namer;
  return { kind: 'call', type: STRING, callee, receiver: undefined, args: [value], location: value.location };
}

const returning = (value: Expression): Statement[] => [{ kind: 'return', value }];
const when = (branches: If['branches']): Statement[] =>
  branches.length > 0 ? [{ kind: 'if', branches, otherwise: [] }] : [];

/** Takes the greatest flags out first, as .NET does, and returns their names if no bit is left over. */
function listFlags(
  { location }: Enumeration,
  names: ReadonlyMap<bigint, string>,
  bits: Variable,
): Statement[] {
  const list: Variable = { name: 'list', type: STRING };
  const use = (variable: Variable): Expression => local(variable, location);
  const mask = (value: bigint): Expression => constant(UINT, wrapTo(UINT, value), location);
  const masked = (value: bigint): Expression => ({
    kind: 'binary',
    operator: '&',
    type: UINT,
    left: use(bits),
    right: mask(value),
    location,
  });
  const flags = [...names].filter(([flag]) => flag !== 0n).sort(([a], [b]) => (a < b ? 1 : -1));
  const steps = flags.flatMap(([flag, name]) => {
    const longer = builtin('concat', STRING, [constant(STRING, `, ${name}`, location), use(list)], location);
    const end = builtin('stringLength', INT, [use(list)], location);
    const whole = builtin('substring', STRING, [use(list), integer(2, location), end], location);
    const body = [
      evaluate(assign(local(list, location), longer)),
      evaluate(assign(local(bits, location), masked(~flag))),
      ...when([{ condition: compare('==', use(bits), mask(0n)), body: returning(whole) }]),
    ];
    return when([{ condition: compare('==', masked(flag), mask(flag)), body }]);
  });
  return [declare(list, undefined, location), ...steps];
}

/** The function behind `enumText`, if that was used. Its body waits until the members are known. */
export function finishNamer({ namer, enumeration }: EnumSymbol): FunctionDefinition | undefined {
  if (namer === undefined) return undefined;
  const { members, underlying, location } = enumeration;
  const names = new Map<bigint, string>();
  for (const { name, value } of members)
    if (!names.has(wrapTo(UINT, value))) names.set(wrapTo(UINT, value), name);
  const number = (): Expression => promote(convert(local(namer.parameters[0], location), underlying));
  const bits: Variable = { name: 'bits', type: UINT };
  namer.body = [
    declare(bits, convert(number(), UINT), location),
    ...when(
      [...names].map(([value, name]) => ({
        condition: compare('==', local(bits, location), constant(UINT, value, location)),
        body: returning(constant(STRING, name, location)),
      })),
    ),
    ...(enumeration.isFlags ? listFlags(enumeration, names, bits) : []),
    ...returning(builtin('toString', STRING, [number()], location)),
  ];
  return namer;
}
