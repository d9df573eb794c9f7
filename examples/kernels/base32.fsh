/// Base32, from RFC 4648.
[Wrap32]
public static class Base32
{
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

    public static string Encode(ReadOnlySpan<byte> data)
    {
        if (data.IsEmpty) return string.Empty;

        var output = new char[(data.Length + 4) / 5 * 8];
        int32 buffer = 0, bits = 0, count = 0;
        foreach (byte b in data)
        {
            buffer = (buffer << 8) | b;
            for (bits += 8; bits >= 5; bits -= 5)
                output[count++] = Alphabet[(buffer >> (bits - 5)) & 31];
        }
        if (bits > 0) output[count++] = Alphabet[(buffer << (5 - bits)) & 31];
        while (count < output.Length) output[count++] = '=';
        return new string(output);
    }

    public static byte[] Decode(string text)
    {
        text = text.TrimEnd('=');
        var output = new byte[text.Length * 5 / 8];
        int32 buffer = 0, bits = 0, count = 0;
        foreach (char c in text)
        {
            int32 value = c switch
            {
                >= 'A' and <= 'Z' => c - 'A',
                >= 'a' and <= 'z' => c - 'a',
                >= '2' and <= '7' => c - '2' + 26,
                _ => throw new FormatException($"'{c}' is not a base32 digit."),
            };
            buffer = (buffer << 5) | value;
            if ((bits += 5) >= 8)
            {
                bits -= 8;
                output[count++] = (byte)(buffer >> bits);
            }
        }
        return output;
    }
}
