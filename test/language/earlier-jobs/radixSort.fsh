void sortByByte(uint32[] source, uint32[] target, int count, int shift) {
    int[256] places;
    for (int i = 0; i < count; i++) places[(source[i] >> shift) & 255]++;
    int total = 0;
    for (int digit = 0; digit < 256; digit++) {
        int found = places[digit];
        places[digit] = total;
        total += found;
    }
    for (int i = 0; i < count; i++) {
        uint32 value = source[i];
        target[places[(value >> shift) & 255]++] = value;
    }
}

/// `spare` is working space, as long as `values`.
void radixSort(uint32[] values, uint32[] spare) {
    for (int shift = 0; shift < 32; shift += 16) {
        sortByByte(values, spare, values.Length, shift);
        sortByByte(spare, values, values.Length, shift + 8);
    }
}
