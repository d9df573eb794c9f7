// An estimate is a `ratio` with a `spread`: half the width of its 95% confidence interval.
const { geometricMean } = require('../harness');

function middle(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * How many times as fast `ours` is as `peer`, from samples that were taken in turns. It is the median of the ratios
 * within each turn, and its interval comes from their order statistics, so interrupted samples move neither.
 */
function pairedSpeedUp(ours, peer) {
  const ratios = ours.map((time, turn) => peer[turn] / time).sort((a, b) => a - b);
  const outside = Math.max(0, Math.floor((ratios.length - 1.96 * Math.sqrt(ratios.length)) / 2) - 1);
  return { ratio: middle(ratios), spread: (ratios.at(-1 - outside) - ratios[outside]) / 2 };
}

/** The median, the worst and the geometric mean of named estimates. */
function summarise(estimates) {
  const shifted = (side) => middle(estimates.map(({ ratio, spread }) => ratio + side * spread));
  const mean = geometricMean(estimates.map(({ ratio }) => ratio));
  const relative = Math.hypot(...estimates.map(({ ratio, spread }) => spread / ratio)) / estimates.length;
  return {
    median: { ratio: shifted(0), spread: (shifted(1) - shifted(-1)) / 2 },
    worst: estimates.reduce((worst, next) => (next.ratio < worst.ratio ? next : worst)),
    mean: { ratio: mean, spread: mean * relative },
  };
}

module.exports = { pairedSpeedUp, summarise };
