[Wrap32]
void quarterRound(uint32[16] x, int a, int b, int c, int d) {
    x[a] += x[b];
    x[d] = BitOperations.RotateLeft(x[d] ^ x[a], 16);
    x[c] += x[d];
    x[b] = BitOperations.RotateLeft(x[b] ^ x[c], 12);
    x[a] += x[b];
    x[d] = BitOperations.RotateLeft(x[d] ^ x[a], 8);
    x[c] += x[d];
    x[b] = BitOperations.RotateLeft(x[b] ^ x[c], 7);
}

[Wrap32]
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
        BinaryPrimitives.WriteUInt32LittleEndian(stream.AsSpan(4 * i), x[i] + state[i]);
    }
}

/// The cipher of RFC 8439.
[Wrap32]
void chaCha20(byte[32] key, byte[12] nonce, uint32 counter, byte[] input, byte[] output) {
    uint32[16] state;
    state[0] = 0x61707865;
    state[1] = 0x3320646E;
    state[2] = 0x79622D32;
    state[3] = 0x6B206574;
    for (int i = 0; i < 8; i++) state[4 + i] = BinaryPrimitives.ReadUInt32LittleEndian(key.AsSpan(4 * i));
    state[12] = counter;
    for (int i = 0; i < 3; i++) state[13 + i] = BinaryPrimitives.ReadUInt32LittleEndian(nonce.AsSpan(4 * i));

    byte[64] stream;
    for (int at = 0; at < input.Length; at += 64) {
        keyStream(state, stream);
        state[12]++;
        int count = Math.Min(64, input.Length - at);
        for (int i = 0; i < count; i++) {
            output[at + i] = (byte)(input[at + i] ^ stream[i]);
        }
    }
}
