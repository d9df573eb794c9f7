[Wrap32]
void chaChaOnLocals(uint32[] words) {
    for (int at = 0; at + 16 <= words.Length; at += 16) {
        uint32[] block = words[at..at + 16];
        uint32 x0 = block[0], x1 = block[1], x2 = block[2], x3 = block[3];
        uint32 x4 = block[4], x5 = block[5], x6 = block[6], x7 = block[7];
        uint32 x8 = block[8], x9 = block[9], x10 = block[10], x11 = block[11];
        uint32 x12 = block[12], x13 = block[13], x14 = block[14], x15 = block[15];
        for (int round = 0; round < 10; round++) {
            x0 += x4; x12 = BitOperations.RotateLeft(x12 ^ x0, 16);
            x8 += x12; x4 = BitOperations.RotateLeft(x4 ^ x8, 12);
            x0 += x4; x12 = BitOperations.RotateLeft(x12 ^ x0, 8);
            x8 += x12; x4 = BitOperations.RotateLeft(x4 ^ x8, 7);
            x1 += x5; x13 = BitOperations.RotateLeft(x13 ^ x1, 16);
            x9 += x13; x5 = BitOperations.RotateLeft(x5 ^ x9, 12);
            x1 += x5; x13 = BitOperations.RotateLeft(x13 ^ x1, 8);
            x9 += x13; x5 = BitOperations.RotateLeft(x5 ^ x9, 7);
            x2 += x6; x14 = BitOperations.RotateLeft(x14 ^ x2, 16);
            x10 += x14; x6 = BitOperations.RotateLeft(x6 ^ x10, 12);
            x2 += x6; x14 = BitOperations.RotateLeft(x14 ^ x2, 8);
            x10 += x14; x6 = BitOperations.RotateLeft(x6 ^ x10, 7);
            x3 += x7; x15 = BitOperations.RotateLeft(x15 ^ x3, 16);
            x11 += x15; x7 = BitOperations.RotateLeft(x7 ^ x11, 12);
            x3 += x7; x15 = BitOperations.RotateLeft(x15 ^ x3, 8);
            x11 += x15; x7 = BitOperations.RotateLeft(x7 ^ x11, 7);
            x0 += x5; x15 = BitOperations.RotateLeft(x15 ^ x0, 16);
            x10 += x15; x5 = BitOperations.RotateLeft(x5 ^ x10, 12);
            x0 += x5; x15 = BitOperations.RotateLeft(x15 ^ x0, 8);
            x10 += x15; x5 = BitOperations.RotateLeft(x5 ^ x10, 7);
            x1 += x6; x12 = BitOperations.RotateLeft(x12 ^ x1, 16);
            x11 += x12; x6 = BitOperations.RotateLeft(x6 ^ x11, 12);
            x1 += x6; x12 = BitOperations.RotateLeft(x12 ^ x1, 8);
            x11 += x12; x6 = BitOperations.RotateLeft(x6 ^ x11, 7);
            x2 += x7; x13 = BitOperations.RotateLeft(x13 ^ x2, 16);
            x8 += x13; x7 = BitOperations.RotateLeft(x7 ^ x8, 12);
            x2 += x7; x13 = BitOperations.RotateLeft(x13 ^ x2, 8);
            x8 += x13; x7 = BitOperations.RotateLeft(x7 ^ x8, 7);
            x3 += x4; x14 = BitOperations.RotateLeft(x14 ^ x3, 16);
            x9 += x14; x4 = BitOperations.RotateLeft(x4 ^ x9, 12);
            x3 += x4; x14 = BitOperations.RotateLeft(x14 ^ x3, 8);
            x9 += x14; x4 = BitOperations.RotateLeft(x4 ^ x9, 7);
        }
        block[0] += x0; block[1] += x1; block[2] += x2; block[3] += x3;
        block[4] += x4; block[5] += x5; block[6] += x6; block[7] += x7;
        block[8] += x8; block[9] += x9; block[10] += x10; block[11] += x11;
        block[12] += x12; block[13] += x13; block[14] += x14; block[15] += x15;
    }
}
