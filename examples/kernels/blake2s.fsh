/// Unkeyed BLAKE2s, from RFC 7693.
[Wrap32]
public static class Blake2s
{
    private static readonly uint32[] IV =
    [
        0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A, 0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19,
    ];

    private static readonly byte[,] Sigma =
    {
        { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 },
        { 14, 10, 4, 8, 9, 15, 13, 6, 1, 12, 0, 2, 11, 7, 5, 3 },
        { 11, 8, 12, 0, 5, 2, 15, 13, 10, 14, 3, 6, 7, 1, 9, 4 },
        { 7, 9, 3, 1, 13, 12, 11, 14, 2, 6, 5, 10, 4, 0, 15, 8 },
        { 9, 0, 5, 7, 2, 4, 10, 15, 14, 1, 11, 12, 6, 8, 3, 13 },
        { 2, 12, 6, 10, 0, 11, 8, 3, 4, 13, 7, 5, 15, 14, 1, 9 },
        { 12, 5, 1, 15, 14, 13, 4, 10, 0, 7, 6, 3, 9, 2, 8, 11 },
        { 13, 11, 7, 14, 12, 1, 3, 9, 5, 0, 15, 4, 8, 6, 2, 10 },
        { 6, 15, 14, 9, 11, 3, 0, 8, 12, 2, 13, 7, 1, 4, 10, 5 },
        { 10, 2, 8, 4, 7, 6, 1, 5, 15, 11, 9, 14, 3, 12, 13, 0 },
    };

    private static void G(ref uint32 a, ref uint32 b, ref uint32 c, ref uint32 d, uint32 x, uint32 y)
    {
        a += b + x; d = uint32.RotateRight(d ^ a, 16);
        c += d;     b = uint32.RotateRight(b ^ c, 12);
        a += b + y; d = uint32.RotateRight(d ^ a, 8);
        c += d;     b = uint32.RotateRight(b ^ c, 7);
    }

    private static void Compress(Span<uint32> h, ReadOnlySpan<byte> block, ulong counter, bool last)
    {
        Span<uint32> m = stackalloc uint32[16];
        Span<uint32> v = stackalloc uint32[16];
        for (int32 i = 0; i < 16; i++) m[i] = BinaryPrimitives.ReadUInt32LittleEndian(block[(4 * i)..]);
        h.CopyTo(v);
        IV.CopyTo(v[8..]);
        v[12] ^= (uint32)counter;
        v[13] ^= (uint32)(counter >> 32);
        if (last) v[14] = ~v[14];

        for (int32 r = 0; r < 10; r++)
        {
            for (int32 i = 0; i < 4; i++)
                G(ref v[i], ref v[4 + i], ref v[8 + i], ref v[12 + i], m[Sigma[r, 2 * i]], m[Sigma[r, 2 * i + 1]]);
            for (int32 i = 0; i < 4; i++)
                G(ref v[i], ref v[4 + (i + 1) % 4], ref v[8 + (i + 2) % 4], ref v[12 + (i + 3) % 4], m[Sigma[r, 8 + 2 * i]], m[Sigma[r, 9 + 2 * i]]);
        }
        for (int32 i = 0; i < 8; i++) h[i] ^= v[i] ^ v[i + 8];
    }

    public static byte[] Hash(ReadOnlySpan<byte> data, int32 digestLength = 32)
    {
        if (digestLength is < 1 or > 32)
            throw new ArgumentOutOfRangeException(nameof(digestLength), "A digest has 1 to 32 bytes.");

        uint32[] h = (uint32[])IV.Clone();
        h[0] ^= 0x01010000u ^ (uint32)digestLength;
        ulong counter = 0;
        while (data.Length > 64)
        {
            counter += 64;
            Compress(h, data[..64], counter, last: false);
            data = data[64..];
        }
        Span<byte> block = stackalloc byte[64];
        block.Clear();
        data.CopyTo(block);
        Compress(h, block, counter + (ulong)data.Length, last: true);

        for (int32 i = 0; i < 8; i++) BinaryPrimitives.WriteUInt32LittleEndian(block[(4 * i)..], h[i]);
        return block[..digestLength].ToArray();
    }
}
