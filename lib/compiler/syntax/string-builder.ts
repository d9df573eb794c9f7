// .NET's `StringBuilder`, written in FluxSharp. It uses no name that a program could hide.

import type { SourceLocation } from '../../errors';
import type { Reporter } from '../diagnostics/reporter';
import { sourceFile } from '../source/file';
import { parseTokens } from './declarations';
import { GenericNames } from './generics';
import { tokenize } from './lexer';
import type { FileSyntax } from './nodes';

export const STRING_BUILDER = 'StringBuilder';

const SOURCE = `
private class StringBuilder {
    private char[] chars;
    private int32 count;

    StringBuilder(int capacity = 16) { chars = new char[capacity]; }
    StringBuilder(string text) : this() { Append(text); }

    int32 Length {
        get => count;
        set {
            if (value < 0) throw new ArgumentOutOfRangeException("value");
            while (count < value) Append('\\0');
            count = value;
        }
    }

    StringBuilder Append(char c) {
        if (count == chars.Length) {
            if (count > 1 << 29) throw new OutOfMemoryException("the text is too long");
            char[] larger = new char[2 * count + 16];
            chars.CopyTo(larger);
            chars = larger;
        }
        chars[count++] = c;
        return this;
    }

    StringBuilder Append(char c, int times) {
        if (times < 0) throw new ArgumentOutOfRangeException("repeatCount");
        for (int i = 0; i < times; i++) Append(c);
        return this;
    }

    StringBuilder Append(string text) {
        if (text != null) foreach (char c in text) Append(c);
        return this;
    }

    StringBuilder Append(char[] text) {
        foreach (char c in text) Append(c);
        return this;
    }

    StringBuilder Append<T>(T value) => Append("" + value);
    StringBuilder AppendLine(string text = "") => Append(text).Append('\\n');
    StringBuilder Clear() { count = 0; return this; }
    string ToString() => new string(chars, 0, count);
}`;

/** The class, if the program names it and has nothing of its own by that name. It stands where it is first named. */
export function stringBuilderFor(files: readonly FileSyntax[], reporter: Reporter): FileSyntax[] {
  const location: SourceLocation | undefined = files.find((file) => file.stringBuilder)?.stringBuilder;
  const isHidden = ({ records, enums, functions }: FileSyntax): boolean =>
    [...records, ...enums, ...functions].some(({ name }) => name.text === STRING_BUILDER);
  if (location === undefined || reporter.isFull || files.some(isHidden)) return [];
  const tokens = tokenize(sourceFile(STRING_BUILDER, STRING_BUILDER, Buffer.from(SOURCE)), reporter);
  const moved = tokens.map((token) => ({ ...token, location }));
  return [parseTokens(moved, reporter, new GenericNames())];
}
