const uint32 PRIME1 = 0x9E3779B1;
const uint32 PRIME2 = 0x85EBCA77;
const uint32 PRIME3 = 0xC2B2AE3D;
const uint32 PRIME4 = 0x27D4EB2F;
const uint32 PRIME5 = 0x165667B1;

[Wrap32]
uint32 accumulate(uint32 lane, uint32 word) => BitOperations.RotateLeft(lane + word * PRIME2, 13) * PRIME1;

[Wrap32]
uint32 xxHash32(byte[] data, uint32 seed) {
    int i = 0;
    uint32 hash = seed + PRIME5;
    if (data.Length >= 16) {
        uint32 a = seed + PRIME1 + PRIME2;
        uint32 b = seed + PRIME2;
        uint32 c = seed;
        uint32 d = seed - PRIME1;
        while (i + 16 <= data.Length) {
            a = accumulate(a, BinaryPrimitives.ReadUInt32LittleEndian(data.AsSpan(i)));
            b = accumulate(b, BinaryPrimitives.ReadUInt32LittleEndian(data.AsSpan(i + 4)));
            c = accumulate(c, BinaryPrimitives.ReadUInt32LittleEndian(data.AsSpan(i + 8)));
            d = accumulate(d, BinaryPrimitives.ReadUInt32LittleEndian(data.AsSpan(i + 12)));
            i += 16;
        }
        hash = BitOperations.RotateLeft(a, 1) + BitOperations.RotateLeft(b, 7)
            + BitOperations.RotateLeft(c, 12) + BitOperations.RotateLeft(d, 18);
    }
    hash += (uint32)data.Length;
    for (; i + 4 <= data.Length; i += 4) {
        hash += BinaryPrimitives.ReadUInt32LittleEndian(data.AsSpan(i)) * PRIME3;
        hash = BitOperations.RotateLeft(hash, 17) * PRIME4;
    }
    for (; i < data.Length; i++) {
        hash += data[i] * PRIME5;
        hash = BitOperations.RotateLeft(hash, 11) * PRIME1;
    }
    hash ^= hash >> 15;
    hash *= PRIME2;
    hash ^= hash >> 13;
    hash *= PRIME3;
    hash ^= hash >> 16;
    return hash;
}
