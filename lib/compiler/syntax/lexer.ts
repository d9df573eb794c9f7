import type { SourceLocation } from '../../errors';
import type { Reporter } from '../diagnostics/reporter';
import type { SourceFile } from '../source/file';
import { MAX_NAME_LENGTH, MAX_NESTING } from '../source/limits';
import { CHAR, STRING } from '../tree/types';
import { numberValue, resolveEscapes } from './literals';
import type { Literal, Name } from './nodes';
import { type Complaint, KEYWORDS, UNSUPPORTED_SYMBOLS } from './vocabulary';

export interface Token extends Name {
  /** The error of an `invalid` token has been reported. */
  readonly kind: 'name' | 'keyword' | 'symbol' | 'literal' | 'invalid' | 'end';
  readonly literal: Literal | undefined;
  /** The documentation comment before it. */
  readonly doc: string | undefined;
}

const SPACE = /[\s\u200b\u2060]+/y;
const WORD = /[\p{ID_Start}_]\p{ID_Continue}{0,1000}/uy;
const WORD_REST = /\p{ID_Continue}{1,1000}/uy;
// A dot belongs to a number unless it begins `..` or a method, as in `1..3` and `1.ToString()`.
const NUMBER = /0[xX]\w*|(?:\d[\d_]*(?:\.(?:\d[\d_]*|(?=[fF]\b)|(?![.\w])))?|\.\d[\d_]*)(?:[eE][+-]\d)?\w*/y;
const SYMBOL =
  /<<=?|>>>=?|\?\?=?|\?\.(?!\d)|->(?=[A-Za-z_])|>>=?|\+\+|--|&&|\|\||=>|\.\.|[-+*/%&|^<>=!]=?|[~?:;,.(){}[\]#]/y;

/** The directives that only speak to an editor, or of C#'s warnings. */
const IDLE_DIRECTIVE = /#[ \t]*(?:region|endregion|pragma|nullable)\b/y;

const FORMAT = /[^}"\n]+/y;
const OPENING: ReadonlySet<string> = new Set('([{');
const CLOSING: ReadonlySet<string> = new Set(')]}');

/** Each curly quote, with the straight one that it stands for. */
const CURLY_QUOTES = new Map([...'“”„'].map((curly) => [curly, '"']));
for (const curly of '‘’‚') CURLY_QUOTES.set(curly, "'");

/** What word processors and input methods put in place of a symbol, where Unicode gives no equivalent. */
const LOOKALIKES: Readonly<Record<string, string>> = {
  '−': '-',
  '–': '-',
  '—': '-',
  '‐': '-',
  '×': '*',
  '÷': '/',
  '≤': '<=',
  '≥': '>=',
  '≠': '!=',
  '…': '..',
};

function describeCharacter(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (/\p{C}/u.test(character)) return code;
  return character < '\x80' ? `'${character}'` : `${character} (${code})`;
}

class Lexer {
  private readonly tokens: Token[] = [];
  private readonly text: string;
  private position = 0;
  private line = 1;
  private column = 1;
  private docLines: string[] = [];
  /** How many interpolated strings are open. */
  private openStrings = 0;

  constructor(
    private readonly source: SourceFile,
    private readonly reporter: Reporter,
  ) {
    this.text = source.text;
  }

  run(): Token[] {
    if (this.text.startsWith('#!')) this.moveTo(this.endOfLine());
    while (this.position < this.text.length && !this.reporter.isFull) this.next();
    this.push('end', '');
    return this.tokens;
  }

  private next(): void {
    const { text, position } = this;
    if (this.match(SPACE) !== undefined) this.moveTo(SPACE.lastIndex);
    else if (text.startsWith('//', position)) this.lineComment();
    else if (text.startsWith('/*', position)) this.blockComment();
    else if (this.match(IDLE_DIRECTIVE) && this.tokens.at(-1)?.location.line !== this.line)
      this.moveTo(this.endOfLine());
    else if (text.startsWith('$"', position)) this.interpolated();
    else if (!this.word() && !this.number() && !this.quoted()) this.symbol();
  }

  private lineComment(): void {
    const comment = this.text.slice(this.position, this.endOfLine());
    if (/^\/\/\/(?!\/)/.test(comment)) this.docLines.push(comment.slice(3).trim());
    const included = /^\/\/\s*#include\s*("[^"]+\.fsh")/.exec(comment)?.[1];
    if (included) {
      const message = 'a comment imports nothing, unlike in the public compiler';
      this.reporter.warn(this.here(), message, `write 'using ${included};'`);
    }
    this.moveTo(this.position + comment.length);
  }

  private blockComment(): void {
    const end = this.text.indexOf('*/', this.position + 2);
    if (end < 0) this.reporter.error(this.here(), 'this comment never ends', "close it with '*/'");
    else if (this.text[this.position + 2] === '*') {
      const lines = this.text.slice(this.position + 3, end).split('\n');
      this.docLines = lines.map((line) => line.trim().replace(/^\*+ ?/, ''));
    }
    this.moveTo(end < 0 ? this.text.length : end + 2);
  }

  private word(): boolean {
    const word = this.match(WORD);
    if (word === undefined) return false;
    if (word.length > MAX_NAME_LENGTH) {
      this.invalid(word, [`a name can have at most ${MAX_NAME_LENGTH} characters`]);
      while (this.match(WORD_REST) !== undefined) this.moveTo(WORD_REST.lastIndex);
    } else {
      this.push(KEYWORDS.has(word) ? 'keyword' : 'name', word);
    }
    return true;
  }

  private number(): boolean {
    const text = this.match(NUMBER);
    if (text === undefined) return false;
    const value = numberValue(text);
    if ('type' in value) this.push('literal', text, value);
    else this.invalid(text, value);
    return true;
  }

  private quoted(): boolean {
    const { text, position } = this;
    const prefix = /^(?:\$@|@\$?)(?=")/.exec(text.slice(position, position + 3))?.[0] ?? '';
    const opening = text[position + prefix.length];
    const quote = CURLY_QUOTES.get(opening) ?? opening;
    if (quote !== '"' && quote !== "'") return false;

    const isCurly = opening !== quote;
    const closes = (at: number): boolean =>
      text[at] === quote || (isCurly && CURLY_QUOTES.get(text[at]) === quote);
    let end = position + prefix.length + 1;
    while (end < text.length && text[end] !== '\n' && !closes(end)) {
      end += text[end] === '\\' && text[end + 1] !== '\n' && prefix === '' ? 2 : 1;
    }
    const isClosed = closes(end);
    const whole = text.slice(position, isClosed ? end + 1 : end);

    if (isCurly) this.curlyQuote(whole, 0, quote);
    else if (!isClosed) this.unclosed(whole, quote);
    else if (prefix !== '')
      this.invalid(whole, ['there are no verbatim strings', "write '\\\\' for a backslash"]);
    else this.textLiteral(whole);
    return true;
  }

  /** Gives the tokens `$"`, text, and for each hole `{`, its own tokens, `}` and text, and last `"`. */
  private interpolated(): void {
    const { text, tokens } = this;
    const [count, location] = [tokens.length, this.here()];
    this.push('symbol', '$"');
    let isValid = ++this.openStrings <= MAX_NESTING;
    while (isValid) {
      this.interpolatedText();
      if (text[this.position] !== '{') break;
      isValid = this.hole();
    }
    this.openStrings--;
    if (isValid && text[this.position] === '"') {
      this.push('symbol', '"');
      return;
    }
    if (text[this.position] === '}') {
      this.reporter.error(this.here(), "this '}' closes nothing", "write '}}' for a brace");
    } else if (this.openStrings === 0) {
      const isDeep = this.position < this.endOfLine() && !isValid;
      const problem = isDeep
        ? `strings are nested more than ${MAX_NESTING} deep`
        : 'this string does not end on its line';
      this.reporter.error(location, problem);
    }
    tokens.length = count;
    this.push('invalid', '');
    if (this.openStrings === 0) this.moveTo(this.endOfLine());
  }

  private interpolatedText(): void {
    const { text, position } = this;
    let end = position;
    for (; end < text.length && text[end] !== '"' && text[end] !== '\n'; end++) {
      const isBrace = text[end] === '{' || text[end] === '}';
      if (isBrace && text[end + 1] !== text[end]) break;
      if (isBrace || (text[end] === '\\' && text[end + 1] !== '\n' && end + 1 < text.length)) end++;
    }
    const part = text.slice(position, end);
    const value = resolveEscapes(
      part.replace(/\{\{|\}\}/g, (pair) => pair[0]),
      (sequence) => {
        this.reporter.error(
          this.here(),
          `'${sequence}' is not a valid escape`,
          "write '\\\\' for a backslash",
        );
      },
    );
    // In quotes, so that the parser cannot take the text for a symbol or a keyword.
    this.tokens.push({
      kind: 'literal',
      text: `"${part}"`,
      location: this.here(),
      literal: { type: STRING, value },
      doc: undefined,
    });
    this.moveTo(end);
  }

  /** Whether the hole ends on its line. */
  private hole(): boolean {
    const { text, tokens, line } = this;
    this.push('symbol', '{');
    let depth = 0;
    let questions = 0;
    while (this.line === line && this.position < text.length && text[this.position] !== '\n') {
      const character = text[this.position];
      if (depth === 0 && character === '}') {
        this.push('symbol', '}');
        return true;
      }
      if (depth === 0 && (character === ',' || (character === ':' && --questions < 0))) {
        this.invalid(this.match(FORMAT) ?? character, [
          'there are no formats or alignments in an interpolated string',
        ]);
        continue;
      }
      const count = tokens.length;
      this.next();
      if (tokens.length !== count + 1) continue;
      const found = tokens[count].text;
      if (found === '') return false;
      depth += Number(OPENING.has(found)) - Number(CLOSING.has(found));
      if (depth === 0 && found === '?') questions++;
    }
    return false;
  }

  private unclosed(whole: string, quote: string): void {
    const curly = whole.split('').findIndex((character) => CURLY_QUOTES.get(character) === quote);
    if (curly >= 0) this.curlyQuote(whole.slice(0, curly + 1), curly, quote);
    else {
      const what = quote === '"' ? 'string' : 'character';
      this.invalid(whole, [`this ${what} does not end on its line`, `close it with ${quote}`]);
    }
  }

  private curlyQuote(whole: string, offset: number, straight: string): void {
    this.reporter.error(
      this.inside(whole, offset),
      `unexpected curly quote ${describeCharacter(whole[offset])}`,
      `write a straight quote: ${straight}`,
    );
    this.push('invalid', whole);
  }

  private textLiteral(whole: string): void {
    let isValid = true;
    const value = resolveEscapes(whole.slice(1, -1), (sequence, offset) => {
      if (isValid) {
        const message = `'${sequence}' is not a valid escape`;
        this.reporter.error(this.inside(whole, offset + 1), message, "write '\\\\' for a backslash");
      }
      isValid = false;
    });
    const code = value.codePointAt(0);
    if (!isValid) this.push('invalid', whole);
    else if (whole[0] === '"') this.push('literal', whole, { type: STRING, value });
    else if (code !== undefined && value === String.fromCodePoint(code)) {
      this.push('literal', whole, { type: CHAR, value: BigInt(code) });
    } else this.invalid(whole, ["a 'char' holds exactly one character", 'put a string in double quotes']);
  }

  private symbol(): void {
    const symbol = this.match(SYMBOL);
    if (symbol !== undefined) {
      const complaint = UNSUPPORTED_SYMBOLS.get(symbol.replace(/=$/, ''));
      if (complaint) this.invalid(symbol, complaint);
      else this.push('symbol', symbol);
      return;
    }
    const character = String.fromCodePoint(this.text.codePointAt(this.position) ?? 0);
    const plain = LOOKALIKES[character] ?? character.normalize('NFKC');
    const suggestion = plain !== character && /^[!-~]+$/.test(plain) ? `write '${plain}'` : undefined;
    this.invalid(character, [`unexpected character ${describeCharacter(character)}`, suggestion]);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.test(this.text) ? this.text.slice(this.position, pattern.lastIndex) : undefined;
  }

  private endOfLine(): number {
    const end = this.text.indexOf('\n', this.position);
    return end < 0 ? this.text.length : end;
  }

  private here(): SourceLocation {
    return { file: this.source.name, line: this.line, column: this.column };
  }

  /** The place of `token[offset]`, for a token that starts here. */
  private inside(token: string, offset: number): SourceLocation {
    return { ...this.here(), column: this.column + [...token.slice(0, offset)].length };
  }

  private invalid(text: string, complaint: Complaint): void {
    this.reporter.error(this.here(), ...complaint);
    this.push('invalid', text);
  }

  private push(kind: Token['kind'], text: string, literal?: Literal): void {
    let doc: string | undefined;
    if (this.docLines.length > 0) doc = this.docLines.splice(0).join('\n').trim() || undefined;
    // An accent may be saved as one code point or as two. Either way it is the same name.
    this.tokens.push({
      kind,
      text: kind === 'name' ? text.normalize() : text,
      location: this.here(),
      literal,
      doc,
    });
    this.moveTo(this.position + text.length);
  }

  /** Columns count code points, so the second half of a surrogate pair takes none. */
  private moveTo(end: number): void {
    for (; this.position < end; this.position++) {
      const code = this.text.charCodeAt(this.position);
      if (code === 10) {
        this.line++;
        this.column = 1;
      } else if ((code & 0xfc00) !== 0xdc00) this.column++;
    }
  }
}

/** Every token of a file. The last is of the kind `end`. */
export function tokenize(source: SourceFile, reporter: Reporter): Token[] {
  return new Lexer(source, reporter).run();
}
