import type { SourceLocation } from '../errors';
import type { Entry, Parameter, ViewField } from '../object/manifest';
import type { Code } from './engine';
import type { InstanceType } from './instance';

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

export type AnyKernel = Callable & { async: Callable };

/** A parameter, with the class that it names looked up. A struct has become its fields. */
export type Input =
  | Exclude<Parameter, { kind: 'instance' | 'struct' }>
  | (Omit<Extract<Parameter, { kind: 'instance' }>, 'type'> & { readonly type: InstanceType });

export type RecordsInput = Extract<Input, { kind: 'records' }>;

export type ArrayInput = Extract<Input, { kind: 'array' }>;

/** All that it takes to call one function of a loaded object. */
export interface Callee {
  readonly code: Code;
  readonly address: number;
  /** Its name in messages, as in `Stats.mean`. */
  readonly label: string;
  /** The class of `this`, if it takes an instance. */
  readonly receiver: InstanceType | undefined;
  readonly inputs: readonly Input[];
  readonly result: Entry['result'];
  /** Of a constructor: the fields whose arrays the instance keeps, if there are any. */
  readonly views?: readonly ViewField[] | undefined;
  readonly location: SourceLocation | undefined;
}

/** How many slots a parameter takes. */
export function slotsOf(parameter: Input): number {
  if (parameter.kind === 'array' || parameter.kind === 'records') return 1 + parameter.shape.length;
  return parameter.kind === 'scalar' && parameter.type === 'string' ? 2 : 1;
}
