// node pages.js OBJECT FOREIGN: runs `everyRelocation` of objects.ts, and prints what it found as JSON.
const { load } = require('fluxbuf');
const { kernelHost } = require('../../dist/loader/host');

const [object, foreign] = process.argv.slice(2);

function messageOf(action) {
  try {
    return action();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

// Later modules get the addresses of earlier ones.
const rounds = Array.from({ length: 3 }, () => {
  const { exports: kernels, dispose } = load(object);
  const found = {
    digits: kernels.digits().toString(16),
    trap: messageOf(kernels.spoil),
    constantsAt: Number(kernels.constants()) % kernelHost().native.pageSize,
  };
  dispose();
  return found;
});

const refusal = messageOf(() => load(foreign, { signatures: { A_b: 'void()' } }));
console.log(JSON.stringify({ pageSize: kernelHost().native.pageSize, rounds, refusal }));
