using System;
using System.Text;

namespace Kernels;

/// <summary>The Punycode encoder of RFC 3492.</summary>
public static class Punycode
{
    private const int Base = 36, TMin = 1, TMax = 26, Skew = 38, Damp = 700;
    private const int InitialBias = 72, InitialN = 0x80;
    private const char Delimiter = '-';

    public static string Encode(int[] codePoints)
    {
        var output = new StringBuilder();
        foreach (int c in codePoints)
            if (c < InitialN) output.Append((char)c);

        int basic = output.Length, handled = basic;
        if (basic > 0) output.Append(Delimiter);

        int n = InitialN, delta = 0, bias = InitialBias;
        while (handled < codePoints.Length)
        {
            int m = int.MaxValue;
            foreach (int c in codePoints)
                if (c >= n && c < m) m = c;
            delta = checked(delta + (m - n) * (handled + 1));
            n = m;

            foreach (int c in codePoints)
            {
                if (c < n) delta++;
                if (c != n) continue;
                int q = delta;
                for (int k = Base; ; k += Base)
                {
                    int t = Math.Clamp(k - bias, TMin, TMax);
                    if (q < t) break;
                    output.Append(Digit(t + (q - t) % (Base - t)));
                    q = (q - t) / (Base - t);
                }
                output.Append(Digit(q));
                bias = Adapt(delta, handled + 1, handled == basic);
                delta = 0;
                handled++;
            }
            delta++;
            n++;
        }
        return output.ToString();

        static char Digit(int d) => (char)(d < 26 ? 'a' + d : '0' + d - 26);
    }

    private static int Adapt(int delta, int points, bool first)
    {
        delta /= first ? Damp : 2;
        delta += delta / points;
        int k = 0;
        for (; delta > (Base - TMin) * TMax / 2; k += Base) delta /= Base - TMin;
        return k + (Base - TMin + 1) * delta / (delta + Skew);
    }
}
