int32 distance(short[] rows, int start, short[] query) {
    int32 total = 0;
    for (int i = 0; i < query.Length; i++) {
        int difference = rows[start + i] - query[i];
        total += difference * difference;
    }
    return total;
}

int nearestRow(short[] rows, short[] query) {
    int best = -1;
    int32 least = 0x7FFFFFFF;
    for (int row = 0; row < rows.Length / query.Length; row++) {
        int32 found = distance(rows, row * query.Length, query);
        if (found < least) {
            least = found;
            best = row;
        }
    }
    return best;
}
