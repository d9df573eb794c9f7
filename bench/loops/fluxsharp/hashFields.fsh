void hashFields(byte[] text, int32[] ends, uint32[] hashes) {
    int start = 0;
    for (int field = 0; field < ends.Length; field++) {
        int end = ends[field];
        uint32 hash = 0;
        for (int i = start; i < end; i++) {
            hash = (uint32)(hash * 31 + text[i]);
        }
        hashes[field] = hash;
        start = end;
    }
}
