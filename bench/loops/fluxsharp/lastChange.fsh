int32 lastChange(float[] before, float[] after) {
    int32 last = -1;
    for (int32 i = 0; i < before.Length; i++) {
        last = before[i] != after[i] ? i : last;
    }
    return last;
}
