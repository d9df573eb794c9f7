void lookUp(int32[] indices, float[] table, float[] result) {
    for (int i = 0; i < indices.Length; i++) {
        result[i] = table[indices[i]];
    }
}
