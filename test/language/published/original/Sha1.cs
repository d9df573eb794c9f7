using System;
using System.Runtime.CompilerServices;

namespace Kernels
{
    // SHA-1, from FIPS 180-4.
    public static class Sha1
    {
        private const int BlockSize = 64;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static uint Rol(uint x, int n) => (x << n) | (x >> (32 - n));

        public static byte[] Hash(byte[] data)
        {
            if (data == null) throw new ArgumentNullException(nameof(data));

            int total = ((data.Length + 8) / BlockSize + 1) * BlockSize;
            byte[] buffer = new byte[total];
            Array.Copy(data, buffer, data.Length);
            buffer[data.Length] = 0x80;
            long bits = (long)data.Length << 3;
            for (int i = 0; i < 8; i++)
                buffer[total - 1 - i] = (byte)(bits >> (8 * i));

            uint[] h = new uint[] { 0x67452301, 0xEFCDAB89, 0x98BADCFE, 0x10325476, 0xC3D2E1F0 };
            Span<uint> w = stackalloc uint[80];
            for (int p = 0; p < total; p += BlockSize)
            {
                for (int t = 0; t < 16; t++)
                {
                    int q = p + 4 * t;
                    w[t] = (uint)(buffer[q] << 24 | buffer[q + 1] << 16 | buffer[q + 2] << 8 | buffer[q + 3]);
                }
                for (int t = 16; t < 80; t++)
                    w[t] = Rol(w[t - 3] ^ w[t - 8] ^ w[t - 14] ^ w[t - 16], 1);

                var (a, b, c, d, e) = (h[0], h[1], h[2], h[3], h[4]);
                for (int t = 0; t < 80; t++)
                {
                    uint f = t switch
                    {
                        < 20 => ((b & c) | (~b & d)) + 0x5A827999,
                        < 40 => (b ^ c ^ d) + 0x6ED9EBA1,
                        < 60 => ((b & c) | (b & d) | (c & d)) + 0x8F1BBCDC,
                        _ => (b ^ c ^ d) + 0xCA62C1D6,
                    };
                    uint next = unchecked(Rol(a, 5) + f + e + w[t]);
                    e = d;
                    d = c;
                    c = Rol(b, 30);
                    b = a;
                    a = next;
                }
                unchecked
                {
                    h[0] += a; h[1] += b; h[2] += c; h[3] += d; h[4] += e;
                }
            }

            byte[] digest = new byte[20];
            for (int i = 0; i < digest.Length; i++)
                digest[i] = (byte)(h[i / 4] >> (24 - 8 * (i % 4)));
            return digest;
        }
    }
}
