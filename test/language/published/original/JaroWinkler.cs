using System;

namespace Kernels;

/// <summary>Jaro-Winkler similarity, from Winkler's paper of 1990.</summary>
public static class JaroWinkler
{
    public static double Similarity(string a, string b, double scale = 0.1)
    {
        if (a == b) return 1.0;
        if (string.IsNullOrEmpty(a) || string.IsNullOrEmpty(b)) return 0.0;

        int window = Math.Max(0, Math.Max(a.Length, b.Length) / 2 - 1);
        var matchedA = new bool[a.Length];
        var matchedB = new bool[b.Length];
        int matches = 0;
        for (int i = 0; i < a.Length; i++)
        {
            int end = Math.Min(b.Length, i + window + 1);
            for (int j = Math.Max(0, i - window); j < end; j++)
            {
                if (matchedB[j] || a[i] != b[j]) continue;
                matchedA[i] = matchedB[j] = true;
                matches++;
                break;
            }
        }
        if (matches == 0) return 0;

        int transposed = 0;
        for (int i = 0, k = 0; i < a.Length; i++)
        {
            if (!matchedA[i]) continue;
            while (!matchedB[k]) k++;
            if (a[i] != b[k++]) transposed++;
        }

        double m = matches;
        double jaro = (m / a.Length + m / b.Length + (m - transposed / 2) / m) / 3;
        int prefix = 0;
        while (prefix < Math.Min(4, Math.Min(a.Length, b.Length)) && a[prefix] == b[prefix]) prefix++;
        return jaro + prefix * scale * (1 - jaro);
    }
}
