/** A small seeded source of choices (Mulberry32). */
class Random {
  #state = 0;

  constructor(...seeds) {
    for (const seed of seeds) this.#state = this.bits() ^ seed;
  }

  /** 32 random bits. */
  bits() {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (mixed ^ (mixed >>> 14)) >>> 0;
  }

  chance(probability) {
    return this.bits() < probability * 2 ** 32;
  }

  /** An integer from `low` to `high`, both included. */
  between(low, high) {
    return low + (this.bits() % (high - low + 1));
  }

  pick(items) {
    return items[this.bits() % items.length];
  }

  /** Calls one of `makers`. */
  either(...makers) {
    return this.pick(makers)();
  }

  /** Calls one of the functions in these `[weight, function]` pairs. A weight of false or undefined is 0. */
  weighted(...options) {
    const weights = options.map(([weight]) => Number(weight ?? 0));
    let rest = (this.bits() / 2 ** 32) * weights.reduce((sum, weight) => sum + weight);
    const chosen = weights.findIndex((weight) => {
      rest -= weight;
      return rest < 0;
    });
    return options[chosen][1]();
  }
}

module.exports = { Random };
