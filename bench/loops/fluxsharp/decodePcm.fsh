void decodePcm(byte[] data, float[] samples) {
    for (int i = 0; i < samples.Length; i++) {
        short sample = (short)(data[2 * i] | (data[2 * i + 1] << 8));
        samples[i] = sample / 32768.0f;
    }
}
