using System;

namespace Kernels;

/// <summary>AES-128 encryption of whole blocks (ECB), from FIPS 197.</summary>
public static class Aes128
{
    public const int BlockSize = 16;
    private const int Rounds = 10;
    private static readonly byte[] SBox = new byte[256];

    static Aes128()
    {
        // p runs through the powers of 3 and q through their inverses.
        byte p = 1, q = 1;
        do
        {
            p ^= XTime(p);
            q ^= (byte)(q << 1);
            q ^= (byte)(q << 2);
            q ^= (byte)(q << 4);
            if ((q & 0x80) != 0) q ^= 0x09;
            SBox[p] = (byte)(q ^ Rol(q, 1) ^ Rol(q, 2) ^ Rol(q, 3) ^ Rol(q, 4) ^ 0x63);
        } while (p != 1);
        SBox[0] = 0x63;
    }

    private static byte Rol(byte x, int n) => (byte)(x << n | x >> (8 - n));

    private static byte XTime(int x) => (byte)((x << 1) ^ ((x >> 7) * 0x1b));

    private static byte[] ExpandKey(byte[] key)
    {
        var w = new byte[BlockSize * (Rounds + 1)];
        Buffer.BlockCopy(key, 0, w, 0, 16);
        byte rcon = 1;
        for (int i = 16; i < w.Length; i += 4)
        {
            byte t0 = w[i - 4], t1 = w[i - 3], t2 = w[i - 2], t3 = w[i - 1];
            if (i % 16 == 0)
            {
                (t0, t1, t2, t3) = ((byte)(SBox[t1] ^ rcon), SBox[t2], SBox[t3], SBox[t0]);
                rcon = XTime(rcon);
            }
            w[i] = (byte)(w[i - 16] ^ t0);
            w[i + 1] = (byte)(w[i - 15] ^ t1);
            w[i + 2] = (byte)(w[i - 14] ^ t2);
            w[i + 3] = (byte)(w[i - 13] ^ t3);
        }
        return w;
    }

    private static void EncryptBlock(Span<byte> state, ReadOnlySpan<byte> keys)
    {
        Span<byte> t = stackalloc byte[BlockSize];
        for (int i = 0; i < BlockSize; i++) state[i] ^= keys[i];
        for (int round = 1; round <= Rounds; round++)
        {
            for (int i = 0; i < BlockSize; i++) t[i] = SBox[state[(i + 4 * (i % 4)) % 16]];
            if (round < Rounds)
            {
                for (int c = 0; c < BlockSize; c += 4)
                {
                    var column = t.Slice(c, 4);
                    byte first = column[0];
                    int all = column[0] ^ column[1] ^ column[2] ^ column[3];
                    for (int r = 0; r < 4; r++)
                        column[r] ^= (byte)(all ^ XTime(column[r] ^ (r == 3 ? first : column[r + 1])));
                }
            }
            for (int i = 0; i < BlockSize; i++) state[i] = (byte)(t[i] ^ keys[round * BlockSize + i]);
        }
    }

    public static byte[] Encrypt(byte[] key, byte[] plaintext)
    {
        ArgumentNullException.ThrowIfNull(key);
        if (key.Length != 16) throw new ArgumentException($"Expected a key of 16 bytes, not {key.Length}.");
        if (plaintext.Length % BlockSize != 0) throw new ArgumentException("Whole blocks only.", nameof(plaintext));

        byte[] keys = ExpandKey(key);
        byte[] output = [.. plaintext];
        for (int i = 0; i < output.Length; i += BlockSize) EncryptBlock(output.AsSpan(i, BlockSize), keys);
        return output;
    }
}
