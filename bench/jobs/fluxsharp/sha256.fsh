const uint32[] INITIAL = {
    0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A, 0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19
};

const uint32[] ROUND_CONSTANTS = {
    0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
    0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
    0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
    0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
    0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
    0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
    0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
    0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2
};

[Wrap32]
void compress(uint32[8] state, byte[] data, int at) {
    uint32[64] w;
    for (int t = 0; t < 16; t++) {
        w[t] = BinaryPrimitives.ReadUInt32BigEndian(data.AsSpan(at + 4 * t));
    }
    for (int t = 16; t < 64; t++) {
        uint32 s0 = BitOperations.RotateRight(w[t - 15], 7) ^ BitOperations.RotateRight(w[t - 15], 18)
            ^ (w[t - 15] >> 3);
        uint32 s1 = BitOperations.RotateRight(w[t - 2], 17) ^ BitOperations.RotateRight(w[t - 2], 19)
            ^ (w[t - 2] >> 10);
        w[t] = w[t - 16] + s0 + w[t - 7] + s1;
    }
    uint32 a = state[0];
    uint32 b = state[1];
    uint32 c = state[2];
    uint32 d = state[3];
    uint32 e = state[4];
    uint32 f = state[5];
    uint32 g = state[6];
    uint32 h = state[7];
    for (int t = 0; t < 64; t++) {
        uint32 sum1 = BitOperations.RotateRight(e, 6) ^ BitOperations.RotateRight(e, 11)
            ^ BitOperations.RotateRight(e, 25);
        uint32 sum0 = BitOperations.RotateRight(a, 2) ^ BitOperations.RotateRight(a, 13)
            ^ BitOperations.RotateRight(a, 22);
        uint32 first = h + sum1 + ((e & f) ^ (~e & g)) + ROUND_CONSTANTS[t] + w[t];
        uint32 second = sum0 + ((a & b) ^ (a & c) ^ (b & c));
        h = g;
        g = f;
        f = e;
        e = d + first;
        d = c;
        c = b;
        b = a;
        a = first + second;
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
    state[4] += e;
    state[5] += f;
    state[6] += g;
    state[7] += h;
}

[Wrap32]
void sha256(byte[] data, byte[32] digest) {
    uint32[8] state;
    copy(INITIAL, state);
    int whole = data.Length / 64 * 64;
    for (int at = 0; at < whole; at += 64) {
        compress(state, data, at);
    }

    byte[128] last;
    int rest = data.Length - whole;
    copy(data[whole..], last);
    last[rest] = 0x80;
    int end = rest < 56 ? 64 : 128;
    BinaryPrimitives.WriteInt64BigEndian(last.AsSpan(end - 8), data.Length * 8);
    for (int at = 0; at < end; at += 64) {
        compress(state, last, at);
    }
    for (int i = 0; i < 8; i++) {
        BinaryPrimitives.WriteUInt32BigEndian(digest.AsSpan(4 * i), state[i]);
    }
}
