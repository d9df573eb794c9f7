/// Decompresses raw DEFLATE data, from RFC 1951.
[Wrap32]
public static class Inflate
{
    private const int32 MaxBits = 15;

    private enum BlockType { Stored, Fixed, Dynamic }

    private struct BitReader
    {
        private readonly byte[] _data;
        private int32 _bit;

        public BitReader(byte[] data)
        {
            _data = data;
            _bit = 0;
        }

        public bool AtEnd => _bit >> 3 >= _data.Length;

        public int32 Read(int32 count)
        {
            int32 value = 0;
            for (int32 i = 0; i < count; i++, _bit++)
            {
                if (AtEnd) throw new InvalidDataException("The data ends too soon.");
                value |= ((_data[_bit >> 3] >> (_bit & 7)) & 1) << i;
            }
            return value;
        }

        public void Align() => _bit = (_bit + 7) & ~7;
    }

    private readonly struct Huffman
    {
        public readonly short[] Counts;
        public readonly short[] Symbols;

        public Huffman(ReadOnlySpan<byte> lengths)
        {
            Counts = new short[MaxBits + 1];
            Symbols = new short[lengths.Length];
            foreach (byte length in lengths) Counts[length]++;
            var offsets = new int32[MaxBits + 2];
            for (int32 n = 1; n <= MaxBits; n++) offsets[n + 1] = offsets[n] + Counts[n];
            for (int32 s = 0; s < lengths.Length; s++)
                if (lengths[s] != 0) Symbols[offsets[lengths[s]]++] = (short)s;
        }
    }

    private static readonly byte[] Order = { 16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15 };

    private static int32 Decode(ref BitReader reader, in Huffman code)
    {
        int32 bits = 0, first = 0, index = 0;
        for (int32 length = 1; length <= MaxBits; length++)
        {
            bits |= reader.Read(1);
            int32 count = code.Counts[length];
            if (bits - first < count) return code.Symbols[index + bits - first];
            index += count;
            first = (first + count) << 1;
            bits <<= 1;
        }
        throw new InvalidDataException("No such code.");
    }

    private static (Huffman Literals, Huffman Distances) FixedCodes()
    {
        var lengths = new byte[288 + 30];
        Array.Fill(lengths, (byte)8);
        lengths.AsSpan(144, 112).Fill(9);
        lengths.AsSpan(256, 24).Fill(7);
        lengths.AsSpan(288).Fill(5);
        return (new Huffman(lengths.AsSpan(0, 288)), new Huffman(lengths.AsSpan(288)));
    }

    private static (Huffman Literals, Huffman Distances) DynamicCodes(ref BitReader reader)
    {
        int32 literals = reader.Read(5) + 257, distances = reader.Read(5) + 1, codes = reader.Read(4) + 4;
        var lengths = new byte[320];
        for (int32 i = 0; i < codes; i++) lengths[Order[i]] = (byte)reader.Read(3);
        Huffman code = new(lengths.AsSpan(0, 19));

        for (int32 i = 0; i < literals + distances;)
        {
            int32 symbol = Decode(ref reader, in code);
            (int32 value, int32 repeat) = symbol switch
            {
                16 => (lengths[i - 1], 3 + reader.Read(2)),
                17 => (0, 3 + reader.Read(3)),
                18 => (0, 11 + reader.Read(7)),
                _ => (symbol, 1),
            };
            while (repeat-- > 0) lengths[i++] = (byte)value;
        }
        return (new Huffman(lengths.AsSpan(0, literals)), new Huffman(lengths.AsSpan(literals, distances)));
    }

    /// Returns the number of bytes written.
    public static int32 Decompress(byte[] input, Span<byte> output)
    {
        var reader = new BitReader(input);
        int32 written = 0;
        bool last;
        do
        {
            last = reader.Read(1) == 1;
            var type = (BlockType)reader.Read(2);
            if (type == BlockType.Stored)
            {
                reader.Align();
                int32 size = reader.Read(16);
                if (reader.Read(16) != (ushort)~size) throw new InvalidDataException("Bad stored length.");
                while (size-- > 0) output[written++] = (byte)reader.Read(8);
                continue;
            }
            if (type is not (BlockType.Fixed or BlockType.Dynamic)) throw new InvalidDataException("Bad block type.");

            var (literals, distances) = type == BlockType.Fixed ? FixedCodes() : DynamicCodes(ref reader);
            int32 symbol;
            while ((symbol = Decode(ref reader, literals)) != 256)
            {
                if (symbol < 256)
                {
                    output[written++] = (byte)symbol;
                    continue;
                }
                int32 n = symbol - 257;
                int32 length = n == 28 ? 258 : n < 8 ? n + 3 : 3 + ((4 + n % 4) << (n / 4 - 1)) + reader.Read(n / 4 - 1);
                n = Decode(ref reader, distances);
                int32 distance = n < 4 ? n + 1 : 1 + ((2 + n % 2) << (n / 2 - 1)) + reader.Read(n / 2 - 1);
                for (; length > 0; length--, written++) output[written] = output[written - distance];
            }
        } while (!last);
        return written;
    }
}
