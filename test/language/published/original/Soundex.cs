using System;

namespace Kernels;

/// <summary>American Soundex, by the rules of the US National Archives.</summary>
public static class Soundex
{
    public static string Encode(string name)
    {
        Span<char> code = stackalloc char[4];
        code.Fill('0');
        int length = 0;
        char previous = '\0';
        foreach (char raw in name)
        {
            if (!char.IsLetter(raw)) continue;
            char letter = char.ToUpperInvariant(raw);
            char digit = DigitOf(letter);
            if (length == 0) code[length++] = letter;
            else if (digit != '0' && digit != previous) code[length++] = digit;
            if (length == code.Length) break;
            if (letter is not ('H' or 'W')) previous = digit;
        }
        return length == 0 ? "" : new string(code);
    }

    private static char DigitOf(char letter) => letter switch
    {
        'B' or 'F' or 'P' or 'V' => '1',
        'C' or 'G' or 'J' or 'K' or 'Q' or 'S' or 'X' or 'Z' => '2',
        'D' or 'T' => '3',
        'L' => '4',
        'M' or 'N' => '5',
        'R' => '6',
        _ => '0',
    };
}
