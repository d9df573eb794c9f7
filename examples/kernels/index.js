// Calls each kernel of this folder: node examples/kernels
const { join } = require('node:path');
const { deflateRawSync } = require('node:zlib');
const { load } = require('fluxbuf');

const kernels = (name) => load(join(__dirname, `${name}.fsh`)).exports;
const { Base32 } = kernels('base32');
const { Blake2s } = kernels('blake2s');
const { Inflate } = kernels('inflate');
const { JaroWinkler } = kernels('jaro-winkler');
const { SipHash } = kernels('siphash');

const text = Buffer.from('foobar');
console.log('base32', Base32.Encode(text));
console.log('BLAKE2s', Blake2s.Hash(text).toString('hex'));

// Use a secret, random key. This one and its message are the example of SipHash's paper.
const key = Uint8Array.from({ length: 16 }, (_, i) => i);
console.log('SipHash', SipHash.Hash(key, key.subarray(0, 15)).toString(16));

// An output that is too short gives a BoundsError.
const output = Buffer.alloc(100);
const size = Inflate.Decompress(deflateRawSync('to be or not to be'), output);
console.log('inflate', output.toString('utf8', 0, size));

console.log('Jaro-Winkler', JaroWinkler.Similarity('MARTHA', 'MARHTA').toFixed(3));
