import type { SourceLocation } from '../../errors';
import { abandon, type Reporter } from '../diagnostics/reporter';
import { MAX_NESTING } from '../source/limits';
import type { GenericNames } from './generics';
import type { Token } from './lexer';
import type { Name } from './nodes';
import { MODIFIERS, PRIMITIVE_TYPES, STATEMENT_KEYWORDS } from './vocabulary';

function describe({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the file';
  if (kind === 'literal') return text.length > 20 ? 'a literal' : text;
  return `'${text}'`;
}

/** The parser's place among the tokens, and its way of carrying on after an error. */
export class Cursor {
  readonly skippedNames = new Set<string>();
  private position = 0;
  /** Whether an error already accounts for braces that are open at the end of the file. */
  private isEndExplained = false;
  private readonly depth = { blocks: 0, expressions: 0 };

  constructor(
    private readonly tokens: readonly Token[],
    readonly reporter: Reporter,
    readonly generics: GenericNames,
  ) {}

  get token(): Token {
    return this.tokens[this.position];
  }

  get isAtEnd(): boolean {
    return this.token.kind === 'end' || this.reporter.isFull;
  }

  /** Whether the current token is the first of its line. */
  get startsLine(): boolean {
    return this.position === 0 || this.peek(-1).location.line < this.token.location.line;
  }

  peek(ahead: number): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  advance(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.position++;
    return token;
  }

  accept(text: string): boolean {
    const found = this.at(text);
    if (found) this.position++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`'${text}'`);
  }

  name(what: string): Name {
    const { kind, text, location } = this.token;
    if (kind === 'keyword' && !this.startsLine) {
      this.reporter.fail(location, `expected ${what}, but '${text}' is a keyword`);
    }
    return kind === 'name' ? this.advance() : this.expected(what);
  }

  expected(what: string, suggestion?: string): never {
    const { token } = this;
    if (token.kind === 'invalid') abandon();
    const location = this.startsLine && this.position > 0 && !this.isMisplaced ? this.gap() : token.location;
    this.reporter.fail(location, `expected ${what}, but found ${describe(token)}`, suggestion);
  }

  /** A semicolon that is missing at the end of a line or a block does no harm to what follows. */
  endStatement(): void {
    if (this.accept(';')) return;
    const isPlain = this.startsLine || this.at('}') || this.token.kind === 'end';
    if (!isPlain || this.token.kind === 'invalid') this.expected("';'");
    this.reporter.error(this.gap(), "expected ';'", "add ';' to end the statement");
  }

  unclosed(brace: SourceLocation): void {
    if (!this.isEndExplained) this.reporter.error(brace, "this '{' is never closed", "add the missing '}'");
    this.isEndExplained = true;
  }

  /** Parses items with commas between them, up to and including `closing`. A list of elements may end in a comma. */
  list<T>(closing: string, item: () => T, mayTrail = closing === '}'): T[] {
    const items: T[] = [];
    if (this.accept(closing)) return items;
    do items.push(item());
    while (this.accept(',') && !(mayTrail && this.at(closing)));
    if (!this.accept(closing)) this.expected(`',' or '${closing}'`);
    return items;
  }

  /** Parses one level further in. */
  nested<T>(what: 'blocks' | 'expressions', parse: () => T): T {
    // The body of a function and the whole of an expression are not inside anything.
    if (this.depth[what] > MAX_NESTING) {
      this.reporter.fail(this.token.location, `${what} are nested more than ${MAX_NESTING} deep`);
    }
    this.depth[what]++;
    try {
      return parse();
    } finally {
      this.depth[what]--;
    }
  }

  /** Parses a statement or a declaration. After an error, skips the rest of it and returns undefined. */
  recovering<T>(parse: () => T): T | undefined {
    const start = this.position;
    const result = this.reporter.attempt(parse);
    if (result === undefined) this.skipConstruct(start);
    return result;
  }

  /** The text of the tokens from the current one up to `ahead`. */
  textUpTo(ahead: number): string {
    return Array.from({ length: ahead }, (_, i) => this.peek(i).text).join('');
  }

  /** Whether what came before is complete, so that the fault lies with the current token. */
  private get isMisplaced(): boolean {
    return [';', '{', '}'].includes(this.peek(-1).text);
  }

  /** The place just after the previous token. */
  private gap(): SourceLocation {
    const { location, text } = this.peek(-1);
    return { ...location, column: location.column + [...text].length };
  }

  /** Skips to the end of the construct that began at `start`: a semicolon, a closing brace or a fresh line. */
  private skipConstruct(start: number): void {
    const fault = this.position;
    const { text: first, location } = this.tokens[start];
    let braces = 0;
    let parentheses = 0;
    for (this.position = start; this.token.kind !== 'end'; ) {
      const isPast = this.position >= fault && this.position > start;
      if (isPast && braces <= 0 && (this.at('}') || this.beginsConstruct(location, parentheses))) return;
      const { kind, text } = this.advance();
      if (kind === 'name') this.skippedNames.add(text);
      braces += Number(text === '{') - Number(text === '}');
      parentheses += Number(text === '(') - Number(text === ')');
      if (this.position <= fault || braces > 0) continue;
      // Text follows the brace that closes a hole of an interpolated string.
      const ends =
        text === '}'
          ? !this.at(';') && !this.at(')') && !this.token.literal
          : text === ';' && (first !== 'for' || parentheses <= 0);
      const goesOn =
        ['else', 'catch', 'finally'].includes(this.token.text) || (first === 'do' && this.at('while'));
      if (ends && !goesOn) return;
    }
    this.isEndExplained ||= braces > 0;
  }

  private beginsConstruct(previous: SourceLocation, parentheses: number): boolean {
    const { kind, text, location } = this.token;
    if (!this.startsLine) return false;
    if (STATEMENT_KEYWORDS.has(text) || MODIFIERS.has(text)) return location.column <= previous.column;
    if (PRIMITIVE_TYPES.has(text) && parentheses <= 0) return true;
    return kind !== 'symbol' && text !== 'else' && location.column <= previous.column;
  }
}
