uint32 rotateLeft(uint32 x, int bits) => (uint32)((x << bits) | (x >> (32 - bits)));

uint32 readLittle(byte[] data, int at) =>
    (uint32)(data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24));

void quarterRound(uint32[16] x, int a, int b, int c, int d) {
    x[a] += x[b];
    x[d] = rotateLeft((uint32)(x[d] ^ x[a]), 16);
    x[c] += x[d];
    x[b] = rotateLeft((uint32)(x[b] ^ x[c]), 12);
    x[a] += x[b];
    x[d] = rotateLeft((uint32)(x[d] ^ x[a]), 8);
    x[c] += x[d];
    x[b] = rotateLeft((uint32)(x[b] ^ x[c]), 7);
}

void keyStream(uint32[16] state, byte[64] stream) {
    uint32[16] x;
    copy(state, x);
    for (int pass = 0; pass < 10; pass++) {
        quarterRound(x, 0, 4, 8, 12);
        quarterRound(x, 1, 5, 9, 13);
        quarterRound(x, 2, 6, 10, 14);
        quarterRound(x, 3, 7, 11, 15);
        quarterRound(x, 0, 5, 10, 15);
        quarterRound(x, 1, 6, 11, 12);
        quarterRound(x, 2, 7, 8, 13);
        quarterRound(x, 3, 4, 9, 14);
    }
    for (int i = 0; i < 16; i++) {
        uint32 word = (uint32)(x[i] + state[i]);
        stream[4 * i] = (byte)word;
        stream[4 * i + 1] = (byte)(word >> 8);
        stream[4 * i + 2] = (byte)(word >> 16);
        stream[4 * i + 3] = (byte)(word >> 24);
    }
}

/// The cipher of RFC 8439.
void chaCha20(byte[32] key, byte[12] nonce, uint32 counter, byte[] input, byte[] output) {
    uint32[16] state;
    state[0] = 0x61707865;
    state[1] = 0x3320646E;
    state[2] = 0x79622D32;
    state[3] = 0x6B206574;
    for (int i = 0; i < 8; i++) state[4 + i] = readLittle(key, 4 * i);
    state[12] = counter;
    for (int i = 0; i < 3; i++) state[13 + i] = readLittle(nonce, 4 * i);

    byte[64] stream;
    for (int at = 0; at < input.Length; at += 64) {
        keyStream(state, stream);
        state[12]++;
        int count = min(64, input.Length - at);
        for (int i = 0; i < count; i++) {
            output[at + i] = (byte)(input[at + i] ^ stream[i]);
        }
    }
}
