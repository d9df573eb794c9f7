// Numbers to and from text, as runtime/flux_abi.h defines that.

const NUMBER = /^[ \t\n\v\f\r]*([+-]?(?:Infinity|NaN|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?))/;

const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

export const formatDouble = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

/** The fewest digits that lie between a float and its neighbours; of two such, the nearer, then the even. */
export function formatFloat(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return formatDouble(value);
  float[0] = Math.abs(value);
  const field = floatBits[0] >>> 23;
  const fraction = floatBits[0] & 0x7fffff;
  // In quarters of the last place. Below a power of two the floats lie twice as close.
  const exact = BigInt(4 * (field === 0 ? fraction : fraction + 2 ** 23));
  const [below, above] = [fraction === 0 && field > 1 ? 1n : 2n, 2n];
  const twos = Math.max(field, 1) - 152;
  for (let tens = Math.ceil(Math.log10(float[0])); ; tens--) {
    const quarter = 2n ** BigInt(Math.max(twos, 0)) * 10n ** BigInt(Math.max(-tens, 0));
    const unit = 2n ** BigInt(Math.max(-twos, 0)) * 10n ** BigInt(Math.max(tens, 0));
    const digits = (exact * quarter) / unit;
    const down = exact * quarter - digits * unit;
    const up = unit - down;
    // A text that lies half-way reads back as the even float.
    const slack = fraction % 2 === 0 ? 1n : 0n;
    const [fitsDown, fitsUp] = [down < below * quarter + slack, up < above * quarter + slack];
    if (!fitsDown && !fitsUp) continue;
    const goesUp = !fitsDown || (fitsUp && (up < down || (up === down && digits % 2n === 1n)));
    return String(Math.sign(value) * Number(`${goesUp ? digits + 1n : digits}e${tens}`));
  }
}

export const parseDouble = (text: string): number => Number(NUMBER.exec(text)?.[1] ?? 0);
