/// Jaro-Winkler similarity, from Winkler's paper of 1990.
/// The positions of a string count bytes, so beyond ASCII compare the results of `ToCharArray()`.
[Wrap32]
public static class JaroWinkler
{
    public static double Similarity(string a, string b, double scale = 0.1)
    {
        if (a == b) return 1.0;
        if (string.IsNullOrEmpty(a) || string.IsNullOrEmpty(b)) return 0.0;

        int32 window = Math.Max(0, Math.Max(a.Length, b.Length) / 2 - 1);
        var matchedA = new bool[a.Length];
        var matchedB = new bool[b.Length];
        int32 matches = 0;
        for (int32 i = 0; i < a.Length; i++)
        {
            int32 end = Math.Min(b.Length, i + window + 1);
            for (int32 j = Math.Max(0, i - window); j < end; j++)
            {
                if (matchedB[j] || a[i] != b[j]) continue;
                matchedA[i] = matchedB[j] = true;
                matches++;
                break;
            }
        }
        if (matches == 0) return 0;

        int32 transposed = 0;
        for (int32 i = 0, k = 0; i < a.Length; i++)
        {
            if (!matchedA[i]) continue;
            while (!matchedB[k]) k++;
            if (a[i] != b[k++]) transposed++;
        }

        double m = matches;
        double jaro = (m / a.Length + m / b.Length + (m - transposed / 2) / m) / 3;
        int32 prefix = 0;
        while (prefix < Math.Min(4, Math.Min(a.Length, b.Length)) && a[prefix] == b[prefix]) prefix++;
        return jaro + prefix * scale * (1 - jaro);
    }
}
