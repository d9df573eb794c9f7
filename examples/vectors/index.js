// Five jobs written with vectors. docs/vector-examples.md explains them.
const { join } = require('node:path');
const { load, Span } = require('fluxbuf');

const kernelsIn = (name) => load(join(__dirname, `${name}.fsh`)).exports;
const kernels = Object.assign({}, ...['utf8', 'base64', 'csv', 'matrix', 'blur'].map(kernelsIn));

const { isUtf8 } = kernels;

/** The letters, as bytes. */
function encodeBase64(data) {
  const text = Buffer.allocUnsafe(Math.ceil(data.length / 3) * 4);
  kernels.encodeBase64(data, text);
  return text;
}

function decodeBase64(text) {
  const data = Buffer.allocUnsafe(Math.floor(text.length / 4) * 3);
  const length = kernels.decodeBase64(text, data);
  if (length < 0) throw new SyntaxError('the text is not base64');
  return data.subarray(0, length);
}

/** The position of each comma and line feed that ends a field. */
function findFieldEnds(text) {
  const ends = new Uint32Array(text.length + 8);
  const count = kernels.findFieldEnds(text, ends);
  if (count < 0) throw new SyntaxError('a quote is never closed');
  return ends.subarray(0, count);
}

/** The product of two Spans of doubles. */
function multiply(a, b) {
  const [height, width] = [a.shape[0], b.shape[1]];
  const product = Span.of(new Float64Array(height * width), [height, width]);
  kernels.multiply(a, b, product);
  return product;
}

/** A blurred copy of an image whose pixels have `channels` bytes. */
function blur(pixels, width, height, channels) {
  const blurred = Buffer.allocUnsafe(pixels.length);
  const shape = [height, width * channels];
  kernels.blur(Span.of(pixels, shape), Span.of(blurred, shape), channels);
  return blurred;
}

/** A line for each job. */
function demonstration() {
  const text = Buffer.from('id,"naïve, or not"\n');
  const matrix = Span.of(Float64Array.of(1, 2, 3, 4), [2, 2]);
  return [
    `UTF-8: ${isUtf8(text)} ${isUtf8(text.subarray(0, 7))}`,
    `base64: ${encodeBase64(text)} ${decodeBase64(Buffer.from('dmVjdG9ycw=='))}`,
    `fields end at: ${findFieldEnds(text).join(' ')}`,
    `product: ${multiply(matrix, matrix).toNested().flat().join(' ')}`,
    `blur: ${blur(Buffer.of(0, 0, 200, 0, 0), 5, 1, 1).join(' ')}`,
  ];
}

module.exports = { isUtf8, encodeBase64, decodeBase64, findFieldEnds, multiply, blur, demonstration };

if (require.main === module) console.log(demonstration().join('\n'));
