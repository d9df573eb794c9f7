using System;

namespace Kernels;

/// <summary>Every place where a pattern occurs, by Knuth, Morris and Pratt.</summary>
public static class Kmp
{
    public static int[] FindAll(ReadOnlySpan<char> text, ReadOnlySpan<char> pattern)
    {
        if (pattern.Length == 0 || pattern.Length > text.Length) return Array.Empty<int>();

        int[] border = Borders(pattern);
        int[] found = new int[4];
        int count = 0;
        for (int i = 0, k = 0; i < text.Length; i++)
        {
            while (k > 0 && text[i] != pattern[k]) k = border[k - 1];
            if (text[i] == pattern[k]) k++;
            if (k == pattern.Length)
            {
                if (count == found.Length) Array.Resize(ref found, count * 2);
                found[count++] = i - k + 1;
                k = border[^1];
            }
        }
        return found[..count];
    }

    private static int[] Borders(ReadOnlySpan<char> pattern)
    {
        var border = new int[pattern.Length];
        for (int i = 1, k = 0; i < pattern.Length; i++)
        {
            while (k > 0 && pattern[i] != pattern[k]) k = border[k - 1];
            border[i] = pattern[i] == pattern[k] ? ++k : k;
        }
        return border;
    }
}
