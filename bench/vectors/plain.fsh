// The jobs of examples/vectors as one would first write them.

bool isUtf8(byte[] text) {
    for (int i = 0; i < text.Length;) {
        int first = text[i++];
        if (first < 0x80) continue;
        int more = first < 0xE0 ? 1 : first < 0xF0 ? 2 : 3;
        if (first < 0xC2 || first > 0xF4 || more > text.Length - i) return false;
        int low = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
        int high = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
        if (text[i] < low || text[i] > high) return false;
        for (int k = 1; k < more; k++) if (text[i + k] >> 6 != 2) return false;
        i += more;
    }
    return true;
}

class Alphabet {
    static readonly byte[64] Letters;
    static readonly int32[256] Digits;
    static Alphabet() {
        fill(Digits, -1);
        for (int32 i = 0; i < 64; i++) {
            Letters[i] = (byte)"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[i];
            Digits[Letters[i]] = i;
        }
    }
}

/// For whole groups of three bytes.
int encodeBase64(byte[] data, byte[] text) {
    for (int i = 0; i < data.Length / 3; i++) {
        int bits = data[3 * i] << 16 | data[3 * i + 1] << 8 | data[3 * i + 2];
        for (int k = 0; k < 4; k++) text[4 * i + k] = Alphabet.Letters[bits >> 18 - 6 * k & 63];
    }
    return data.Length / 3 * 4;
}

/// For text without padding.
int decodeBase64(byte[] text, byte[] data) {
    for (int i = 0; i < text.Length / 4; i++) {
        int bits = 0;
        for (int k = 0; k < 4; k++) bits = bits << 6 | Alphabet.Digits[text[4 * i + k]];
        if (bits < 0) return -1;
        for (int k = 0; k < 3; k++) data[3 * i + k] = (byte)(bits >> 16 - 8 * k);
    }
    return text.Length / 4 * 3;
}

int findFieldEnds(byte[] text, uint32[] ends) {
    int count = 0;
    bool quoted = false;
    for (int i = 0; i < text.Length; i++) {
        if (text[i] == '"') quoted = !quoted;
        else if (!quoted && (text[i] == ',' || text[i] == '\n')) ends[count++] = (uint32)i;
    }
    return quoted ? -1 : count;
}

void multiply(double[][] a, double[][] b, double[][] c) {
    clear(c);
    for (int i = 0; i < a.Length; i++)
        for (int k = 0; k < b.Length; k++)
            for (int j = 0; j < b.GetLength(1); j++) c[i][j] += a[i][k] * b[k][j];
}

void blur(byte[][] source, byte[][] target, int channels) {
    int height = source.Length, length = source.GetLength(1);
    for (int y = 0; y < height; y++) {
        byte[] above = source[max(y - 1, 0)], row = source[y], below = source[min(y + 1, height - 1)];
        int column(int x) => above[x] + 2 * row[x] + below[x];
        for (int x = 0; x < length; x++) {
            int left = x >= channels ? x - channels : x, right = x < length - channels ? x + channels : x;
            target[y][x] = (byte)((column(left) + 2 * column(x) + column(right) + 8) >> 4);
        }
    }
}
