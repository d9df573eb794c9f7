void addScaled(float[] target, float[] source, float gain) {
    for (int i = 0; i < target.Length; i++) {
        target[i] += gain * source[i];
    }
}

void mixTracks(float[] tracks, float[] gains, float[] mix) {
    clear(mix);
    for (int track = 0; track < gains.Length; track++) {
        addScaled(mix, tracks[track * mix.Length..(track + 1) * mix.Length], gains[track]);
    }
}
