void encodePcm(float[] samples, short[] pcm) {
    for (int i = 0; i < samples.Length; i++) {
        pcm[i] = (short)(samples[i] * 32767.0f);
    }
}
