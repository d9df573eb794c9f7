import { didYouMean } from '../diagnostics/spelling';
import { MAX_MESSAGE_LENGTH } from '../source/limits';
import type { Attribute, Preamble } from '../syntax/nodes';
import { STRING } from '../tree/types';
import { wrongCount } from './calls';
import type { Context } from './context';
import { checkAs, requireConstant } from './expressions';

/** Each attribute, with what it can stand before and its number of arguments. */
const ATTRIBUTES: ReadonlyMap<string, readonly [string, number]> = new Map([
  ['FastMath', ['a function', 0]],
  ['Wrap32', ['a function, a struct or a class', 0]],
  ['Parallel', ["a 'for' loop", 0]],
  ['Flags', ['an enum', 0]],
  ['BoundsMessage', ['an array', 1]],
]);

/** The public compiler's manual has these. No program can observe a layout, so ignoring them is safe. */
const IGNORED: ReadonlySet<string> = new Set(['Align', 'Packed']);

/** .NET's advice to its own compiler and tools. Their arguments are not looked at. */
const ADVICE: ReadonlySet<string> = new Set(
  'MethodImpl SkipLocalsInit Pure DebuggerStepThrough SuppressMessage CLSCompliant Serializable'.split(' '),
);

/** Reports every attribute but `allowed`, and returns that one if it is there. All but variables allow `[Wrap32]`. */
export function checkAttributes(
  context: Context,
  { attributes, kind }: Preamble & { readonly kind?: string },
  allowed?: string,
): Attribute | undefined {
  const { reporter } = context;
  let found: Attribute | undefined;
  for (const attribute of attributes) {
    const { text, location } = attribute.name;
    if (ADVICE.has(text)) continue;
    const [place, count] = ATTRIBUTES.get(text) ?? [];
    const isAllowed = text === 'Wrap32' ? kind !== 'variable' && kind !== 'enum' : text === allowed;
    if (IGNORED.has(text)) reporter.warn(location, `'${text}' has no effect`);
    else if (count === undefined) {
      reporter.error(location, `there is no attribute '${text}'`, didYouMean(text, ATTRIBUTES.keys()));
    } else if (!isAllowed) reporter.error(location, `'${text}' belongs before ${place}`);
    else if (attribute.args.length !== count) {
      reporter.attempt(() => wrongCount(context, attribute.name, count, attribute.args.length));
    } else if (text === allowed) found = attribute;
  }
  return found;
}

/** Checks the attributes of a variable, and returns the text of its `[BoundsMessage]`. */
export function boundsMessageOf(context: Context, syntax: Preamble, isArray: boolean): string | undefined {
  const attribute = checkAttributes(context, syntax, isArray ? 'BoundsMessage' : undefined);
  if (attribute === undefined) return undefined;
  return context.reporter.attempt(() => {
    const { value, location } = requireConstant(
      context,
      checkAs(context, attribute.args[0], STRING),
      'the message',
    );
    const text = String(value ?? '');
    if (text.length <= MAX_MESSAGE_LENGTH) return text;
    return context.reporter.fail(location, `the message can have at most ${MAX_MESSAGE_LENGTH} characters`);
  });
}
