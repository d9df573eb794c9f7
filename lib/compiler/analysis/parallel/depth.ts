// Bounds the recursion of the analysis of one loop, through callees, blocks and chains of values together.

/** Each level takes up to eight frames of the stack. */
const DEEPEST = 600;

export class TooDeep extends Error {}

export class Depth {
  #level = 0;

  /** Throws TooDeep, which ends the whole analysis. */
  deeper<Result>(action: () => Result): Result {
    if (++this.#level > DEEPEST) throw new TooDeep();
    const result = action();
    this.#level--;
    return result;
  }
}
