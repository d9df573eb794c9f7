void splice(float[] first, float[] second, float[] result, int cut) {
    for (int i = 0; i < result.Length; i++) {
        result[i] = i < cut ? first[i] : second[i];
    }
}
