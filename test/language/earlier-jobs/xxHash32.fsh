const uint32 PRIME1 = 0x9E3779B1;
const uint32 PRIME2 = 0x85EBCA77;
const uint32 PRIME3 = 0xC2B2AE3D;
const uint32 PRIME4 = 0x27D4EB2F;
const uint32 PRIME5 = 0x165667B1;

uint32 rotateLeft(uint32 x, int bits) => (uint32)((x << bits) | (x >> (32 - bits)));

uint32 readLittle(byte[] data, int at) =>
    (uint32)(data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24));

uint32 accumulate(uint32 lane, uint32 word) => (uint32)(rotateLeft((uint32)(lane + word * PRIME2), 13) * PRIME1);

uint32 xxHash32(byte[] data, uint32 seed) {
    int i = 0;
    uint32 hash = (uint32)(seed + PRIME5);
    if (data.Length >= 16) {
        uint32 a = (uint32)(seed + PRIME1 + PRIME2);
        uint32 b = (uint32)(seed + PRIME2);
        uint32 c = seed;
        uint32 d = (uint32)(seed - PRIME1);
        while (i + 16 <= data.Length) {
            a = accumulate(a, readLittle(data, i));
            b = accumulate(b, readLittle(data, i + 4));
            c = accumulate(c, readLittle(data, i + 8));
            d = accumulate(d, readLittle(data, i + 12));
            i += 16;
        }
        hash = (uint32)(rotateLeft(a, 1) + rotateLeft(b, 7) + rotateLeft(c, 12) + rotateLeft(d, 18));
    }
    hash += (uint32)data.Length;
    for (; i + 4 <= data.Length; i += 4) {
        hash += readLittle(data, i) * PRIME3;
        hash = (uint32)(rotateLeft(hash, 17) * PRIME4);
    }
    for (; i < data.Length; i++) {
        hash += data[i] * PRIME5;
        hash = (uint32)(rotateLeft(hash, 11) * PRIME1);
    }
    hash ^= hash >> 15;
    hash *= PRIME2;
    hash ^= hash >> 13;
    hash *= PRIME3;
    hash ^= hash >> 16;
    return hash;
}
