// Cuts FluxSharp into `{ word, line, column }`, and reads its numbers.

const TOKEN = new RegExp(
  [
    /\/\/.*|\/\*[\s\S]*?\*\/|\n/,
    /\$?"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/,
    /0[xX]\w+|\d[\d_]*(?:\.\d+)?(?:[eE][-+]\d)?\w*/,
    /Vector\d+<\w+>|[\p{L}_][\p{L}\w]*/u,
    /\.\.|<<=|>>>?=|<<|>>>?|&&|\|\||\+\+|--|=>|[-+*/%&|^<>=!]=|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/** `$"a{b}"` as the tokens of `("" + "a" + (b))`. A hole holds neither a quote nor a brace. */
function interpolation({ word, line, column }) {
  const made = (...words) => words.map((each) => ({ word: each, line, column }));
  const parts = [...word.slice(2, -1).matchAll(/(?:[^{}]|\{\{|\}\})+|\{([^{}]+)\}/g)].flatMap((part) => {
    if (part[1] === undefined) return made('+', `"${part[0].replace(/([{}])\1/g, '$1')}"`);
    const start = column + part.index + 2;
    const hole = tokenise(part[1]).map((token) => ({ word: token.word, line, column: start + token.column }));
    return [...made('+', '('), ...hole, ...made(')')];
  });
  return [...made('(', '""'), ...parts, ...made(')')];
}

function tokenise(source) {
  const tokens = [];
  let [line, lineStart] = [1, 0];
  for (const { 0: word, index } of source.matchAll(TOKEN)) {
    if (word === '\n' || word.startsWith('/*')) {
      for (let at = word.indexOf('\n'); at >= 0; at = word.indexOf('\n', at + 1)) {
        line++;
        lineStart = index + at + 1;
      }
    } else if (!word.startsWith('//')) {
      const token = { word, line, column: index - lineStart + 1 };
      if (word.startsWith('$"')) tokens.push(...interpolation(token));
      else tokens.push(token);
    }
  }
  return tokens;
}

/** A number's `value` and `type`. An integer that has 32 bits under `[Wrap32]` has that type as `type32`. */
function numberOf(text) {
  const plain = text.toLowerCase().replaceAll('_', '');
  const [, digits, suffix] = /^(0x[\da-f]+|0[bo]\d+|\d+)([ul]*)$/.exec(plain) ?? [];
  if (digits === undefined)
    return { type: plain.endsWith('f') ? 'float' : 'double', value: Number.parseFloat(plain) };
  const value = BigInt(digits);
  const type = suffix.includes('u') || value >= 2n ** 63n ? 'uint' : 'int';
  if (suffix.includes('l') || value >= 2n ** 32n) return { type, value };
  return { type, value, type32: suffix === 'u' || value >= 2n ** 31n ? 'uint32' : 'int32' };
}

module.exports = { numberOf, tokenise };
