namespace Kernels.Ciphers
{
    // XTEA, from "Tea extensions" by Needham and Wheeler.
    public static class Xtea
    {
        const uint Delta = 0x9E3779B9;

        public static void Encipher(uint[] v, uint[] key, int cycles = 32)
        {
            uint v0 = v[0], v1 = v[1], sum = 0;
            while (cycles-- > 0)
            {
                v0 += (((v1 << 4) ^ (v1 >> 5)) + v1) ^ (sum + key[sum & 3]);
                sum += Delta;
                v1 += (((v0 << 4) ^ (v0 >> 5)) + v0) ^ (sum + key[(sum >> 11) & 3]);
            }
            v[0] = v0;
            v[1] = v1;
        }

        public static void Decipher(uint[] v, uint[] key, int cycles = 32)
        {
            uint v0 = v[0], v1 = v[1], sum = unchecked(Delta * (uint)cycles);
            while (cycles-- > 0)
            {
                v1 -= (((v0 << 4) ^ (v0 >> 5)) + v0) ^ (sum + key[(sum >> 11) & 3]);
                sum -= Delta;
                v0 -= (((v1 << 4) ^ (v1 >> 5)) + v1) ^ (sum + key[sum & 3]);
            }
            v[0] = v0;
            v[1] = v1;
        }
    }
}
