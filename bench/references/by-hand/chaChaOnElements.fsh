[Wrap32]
void chaChaOnElements(uint32[] words) {
    for (int at = 0; at + 16 <= words.Length; at += 16) {
        uint32[] block = words[at..at + 16];
        uint32[16] x;
        copy(block, x);
        for (int round = 0; round < 10; round++) {
            x[0] += x[4]; x[12] = BitOperations.RotateLeft(x[12] ^ x[0], 16);
            x[8] += x[12]; x[4] = BitOperations.RotateLeft(x[4] ^ x[8], 12);
            x[0] += x[4]; x[12] = BitOperations.RotateLeft(x[12] ^ x[0], 8);
            x[8] += x[12]; x[4] = BitOperations.RotateLeft(x[4] ^ x[8], 7);
            x[1] += x[5]; x[13] = BitOperations.RotateLeft(x[13] ^ x[1], 16);
            x[9] += x[13]; x[5] = BitOperations.RotateLeft(x[5] ^ x[9], 12);
            x[1] += x[5]; x[13] = BitOperations.RotateLeft(x[13] ^ x[1], 8);
            x[9] += x[13]; x[5] = BitOperations.RotateLeft(x[5] ^ x[9], 7);
            x[2] += x[6]; x[14] = BitOperations.RotateLeft(x[14] ^ x[2], 16);
            x[10] += x[14]; x[6] = BitOperations.RotateLeft(x[6] ^ x[10], 12);
            x[2] += x[6]; x[14] = BitOperations.RotateLeft(x[14] ^ x[2], 8);
            x[10] += x[14]; x[6] = BitOperations.RotateLeft(x[6] ^ x[10], 7);
            x[3] += x[7]; x[15] = BitOperations.RotateLeft(x[15] ^ x[3], 16);
            x[11] += x[15]; x[7] = BitOperations.RotateLeft(x[7] ^ x[11], 12);
            x[3] += x[7]; x[15] = BitOperations.RotateLeft(x[15] ^ x[3], 8);
            x[11] += x[15]; x[7] = BitOperations.RotateLeft(x[7] ^ x[11], 7);
            x[0] += x[5]; x[15] = BitOperations.RotateLeft(x[15] ^ x[0], 16);
            x[10] += x[15]; x[5] = BitOperations.RotateLeft(x[5] ^ x[10], 12);
            x[0] += x[5]; x[15] = BitOperations.RotateLeft(x[15] ^ x[0], 8);
            x[10] += x[15]; x[5] = BitOperations.RotateLeft(x[5] ^ x[10], 7);
            x[1] += x[6]; x[12] = BitOperations.RotateLeft(x[12] ^ x[1], 16);
            x[11] += x[12]; x[6] = BitOperations.RotateLeft(x[6] ^ x[11], 12);
            x[1] += x[6]; x[12] = BitOperations.RotateLeft(x[12] ^ x[1], 8);
            x[11] += x[12]; x[6] = BitOperations.RotateLeft(x[6] ^ x[11], 7);
            x[2] += x[7]; x[13] = BitOperations.RotateLeft(x[13] ^ x[2], 16);
            x[8] += x[13]; x[7] = BitOperations.RotateLeft(x[7] ^ x[8], 12);
            x[2] += x[7]; x[13] = BitOperations.RotateLeft(x[13] ^ x[2], 8);
            x[8] += x[13]; x[7] = BitOperations.RotateLeft(x[7] ^ x[8], 7);
            x[3] += x[4]; x[14] = BitOperations.RotateLeft(x[14] ^ x[3], 16);
            x[9] += x[14]; x[4] = BitOperations.RotateLeft(x[4] ^ x[9], 12);
            x[3] += x[4]; x[14] = BitOperations.RotateLeft(x[14] ^ x[3], 8);
            x[9] += x[14]; x[4] = BitOperations.RotateLeft(x[4] ^ x[9], 7);
        }
        for (int i = 0; i < 16; i++) block[i] += x[i];
    }
}
