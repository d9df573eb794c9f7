// Follows every write through views, array parameters and `this`, to the storage that it may land in.

import type { SourceLocation } from '../../errors';
import type { Reporter } from '../diagnostics/reporter';
import { local } from '../tree/build';
import { redirectedBy } from '../tree/calls';
import { layoutOf } from '../tree/layout';
import type {
  Call,
  Expression,
  FieldAccess,
  FunctionDefinition,
  Global,
  GlobalAccess,
  LocalAccess,
  Variable,
} from '../tree/nodes';
import type { Field } from '../tree/types';
import { isOpen } from '../tree/views';
import { type TreeNode, walk } from '../tree/walk';
import { literalParts } from './tuples';

type Root = LocalAccess | GlobalAccess | FieldAccess | Call;

/** What may stand for one of several arrays. A function does so by its result, and a field in every instance. */
type Carrier = Variable | Global | Field | FunctionDefinition;

function carrierOf(root: Root): Carrier {
  if (root.kind === 'local') return root.variable;
  if (root.kind === 'global') return root.global;
  return root.kind === 'field' ? root.field : root.callee;
}

/** The variables in whose storage, or through whose view, `node` may lie. An object is storage of its own. */
function rootsOf(node: Expression): Root[] {
  switch (node.kind) {
    case 'local':
    case 'global':
      return [node];
    case 'call':
      return node.type.kind === 'array' ? [node] : [];
    case 'assign':
      return node.type.kind === 'array' ? rootsOf(node.target) : [];
    case 'sequence':
      return node.type.kind === 'array' ? rootsOf(node.result) : [];
    case 'field':
      if (isOpen(node.type)) return [node];
      return node.record.type.kind === 'struct' ? rootsOf(node.record) : [];
    case 'index':
    case 'slice':
    case 'reshape':
      return rootsOf(node.array);
    case 'conditional':
      return node.type.kind === 'array' ? [...rootsOf(node.whenTrue), ...rootsOf(node.whenFalse)] : [];
    default:
      return [];
  }
}

/** Whether `value` holds nothing from the arena. What is in a global has passed this test already. */
function lasts(value: Expression): boolean {
  const { type } = value;
  if (!layoutOf(type.kind === 'array' ? type.element : type).holdsReference) return true;
  switch (value.kind) {
    case 'constant':
    case 'global':
      return true;
    case 'field':
      return value.record.type.kind === 'struct' && !isOpen(type) && lasts(value.record);
    case 'index':
    case 'slice':
    case 'reshape':
      return lasts(value.array);
    case 'conditional':
      return lasts(value.whenTrue) && lasts(value.whenFalse);
    case 'arrayLiteral':
    case 'newArray':
      return value.elements.every(lasts);
    case 'sequence':
      return literalParts(value)?.every(lasts) ?? false;
    case 'new':
      return type.kind === 'struct' && value.initializer === undefined;
    default:
      return false;
  }
}

class Writes {
  /** The targets of all writes, and of those that store something from the arena. */
  readonly all: Expression[] = [];
  readonly fleeting: Expression[] = [];
  /** What each view, reference, array parameter and `this` of a struct may stand for. */
  private readonly sources = new Map<Carrier, Expression[]>();

  visit(node: TreeNode, within: FunctionDefinition): void {
    for (const [{ variable, location }, parameter] of redirectedBy(node))
      this.alias(variable, local(parameter, location));
    if (node.kind === 'return' && node.value?.type.kind === 'array') this.alias(within, node.value);
    else if (node.kind === 'assign' && isOpen(node.type)) this.redirect(node.target as Root, node.value);
    else if (node.kind === 'assign') this.write(node.target, node.value);
    else if (node.kind === 'bind') this.alias(node.variable, node.value);
    else if (node.kind === 'new' && node.initializer) this.pass(node.initializer, node.args);
    else if (node.kind === 'call') {
      const { callee, receiver } = node;
      this.pass(callee, node.args);
      if (callee.self && receiver?.type.kind === 'struct') this.alias(callee.self, receiver);
    } else if (node.kind === 'builtin') {
      const [first, second] = node.args;
      if (node.name === 'fill' || node.name === 'clear') this.write(first, second);
      else if (node.name === 'copy') this.write(second, first);
      else if (['sort', 'reverse', 'writeWord'].includes(node.name)) this.write(first, undefined);
      else if (node.name === 'copyBytes') this.write(node.args[2], undefined);
    }
  }

  /** Calls `onGlobal` wherever a write to one of `targets` may land in a global. Returns the variables on the way. */
  follow(
    targets: readonly Expression[],
    onGlobal: (global: Global, location: SourceLocation) => void,
  ): Set<Carrier> {
    const reached = new Set<Carrier>();
    const reach = (places: readonly Expression[]): void => {
      for (const root of places.flatMap(rootsOf)) {
        if (root.kind === 'global') onGlobal(root.global, root.location);
        reached.add(carrierOf(root));
      }
    };
    reach(targets);
    // Iterating a Set also visits what is added meanwhile.
    for (const variable of reached) reach(this.sources.get(variable) ?? []);
    return reached;
  }

  private write(target: Expression, value: Expression | undefined): void {
    this.all.push(target);
    if (value && !lasts(value)) this.fleeting.push(target);
  }

  private redirect(view: Root, value: Expression): void {
    this.alias(carrierOf(view), value);
    if (view.kind === 'field' && view.record.type.kind === 'struct') this.all.push(view.record);
    if (view.kind === 'global' && !lasts(value)) this.fleeting.push(view);
  }

  private pass({ parameters }: FunctionDefinition, args: readonly Expression[]): void {
    for (const [i, parameter] of parameters.entries()) {
      if (parameter.type.kind === 'array' || parameter.passing) this.alias(parameter, args[i]);
    }
  }

  private alias(variable: Carrier, source: Expression): void {
    const sources = this.sources.get(variable) ?? [];
    this.sources.set(variable, sources);
    sources.push(source);
  }
}

/**
 * Sets `written` on parameters, and refuses what would change a constant or outlive the arena. The globals in
 * `refused` have their error already.
 */
export function checkWrites(
  functions: readonly FunctionDefinition[],
  refused: ReadonlySet<Global>,
  reporter: Reporter,
): void {
  const writes = new Writes();
  for (const definition of functions) walk(definition.body, (node) => writes.visit(node, definition));
  const written = writes.follow(writes.all, ({ name, isConstant }, location) => {
    if (isConstant) reporter.error(location, `'${name}' is a constant, so it cannot be changed`);
  });
  for (const variable of written) {
    if ('written' in variable && variable.written === false) variable.written = true;
  }
  writes.follow(writes.fleeting, (global, location) => {
    if (global.isConstant || refused.has(global)) return;
    const message = `'${global.name}' can hold only constant strings: it outlives the call, and built strings do not`;
    reporter.error(
      location,
      message,
      'keep the string in a local variable or in an object, and pass that on',
    );
  });
}
