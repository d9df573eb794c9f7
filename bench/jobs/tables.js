// The constant arguments of the jobs.

const BASE64_ALPHABET = Buffer.from('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');

/** The remainder of each byte, then of each byte before one, two and three zeros. */
function crcTable() {
  return Uint32Array.from({ length: 1024 }, (_, i) => {
    let crc = i & 255;
    for (let bit = 0; bit < 8 * (1 + (i >> 8)); bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    return crc;
  });
}

/** The first half of the `n`th roots of unity, clockwise, each as a pair. */
function rootsOfUnity(n) {
  return Float64Array.from({ length: n }, (_, i) =>
    (i & 1 ? Math.sin : Math.cos)((-2 * Math.PI * (i >> 1)) / n),
  );
}

module.exports = { BASE64_ALPHABET, crcTable, rootsOfUnity };
