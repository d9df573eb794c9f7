using System;

// RC4, as RFC 6229 tests it.
public static class Rc4
{
    public static byte[] Apply(byte[] key, byte[] data)
    {
        var s = new byte[256];
        for (var i = 0; i < 256; i++) s[i] = (byte)i;
        for (int i = 0, j = 0; i < 256; i++)
        {
            j = (j + s[i] + key[i % key.Length]) & 0xFF;
            Swap(ref s[i], ref s[j]);
        }

        var result = new byte[data.Length];
        byte x = 0, y = 0;
        for (var n = 0; n < data.Length; n++)
        {
            x++;
            y += s[x];
            Swap(ref s[x], ref s[y]);
            result[n] = (byte)(data[n] ^ s[(byte)(s[x] + s[y])]);
        }
        return result;
    }

    private static void Swap<T>(ref T a, ref T b)
    {
        T held = a;
        a = b;
        b = held;
    }
}
