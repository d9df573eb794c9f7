// Other spellings of a FluxSharp source. Each gives the same results, makes the same stores and traps at the same
// access, though on another line. Comments are dropped, and only the bodies of functions change.
//
// A way of spelling takes the annotated body of a function and gives another. It changes a place only where that is
// sure to mean the same, and where `chosen()` says so. `fresh(prefix)` gives an unused name, and `result` is the
// function's type.
const { Random } = require('../generator/random');
const { parse } = require('../reference/syntax');
const { annotate } = require('./annotate');
const choices = require('./choices');
const { markInRange } = require('./effects');
const exits = require('./exits');
const loops = require('./loops');
const operators = require('./operators');
const { print } = require('./print');
const temporaries = require('./temporaries');
const { mapNodes } = require('./tree');

const FOR = [loops.indexed, loops.gathered];
const WHILE = [loops.indexed, loops.asWhile];

/** For each name, the ways that `respell` applies in turn. It counts only if the last of them changes something. */
const SPELLINGS = {
  for: [loops.gathered],
  index: [loops.indexed],
  while: WHILE,
  do: [loops.indexed, loops.asDo],
  foreach: [loops.gathered, loops.asForeach],
  notEqual: [...FOR, loops.notEqual],
  lessOrEqual: [...FOR, loops.lessOrEqual],
  mirrored: [loops.indexed, operators.mirrored],
  plusEquals: [loops.indexed, operators.stepByCompound],
  plusOne: [loops.indexed, operators.stepByAssignment],
  onePlus: [loops.indexed, operators.stepFromOne],
  prefix: [loops.indexed, operators.stepByPrefix],
  expanded: [operators.expanded],
  compound: [operators.compounded],
  commuted: [operators.commuted],
  indexTemporaries: [loops.indexed, temporaries.indexes],
  limitTemporaries: [loops.indexed, temporaries.limits],
  elementTemporaries: [temporaries.elements],
  conditionTemporaries: [temporaries.conditions],
  stepTemporaries: [...WHILE, temporaries.steps],
  stepInIndex: [...WHILE, operators.stepInIndex],
  stepApart: [operators.stepApart],
  continue: [choices.withContinue],
  noContinue: [choices.withoutContinue],
  break: [loops.indexed, exits.byBreak],
  whileTrue: [...WHILE, exits.byBreak],
  partlyBreak: [exits.partlyByBreak],
  exitInCondition: [loops.indexed, exits.withoutReturn, exits.inCondition],
  return: [loops.indexed, exits.partlyByBreak, exits.byReturn],
  noReturn: [loops.indexed, exits.withoutReturn],
  ternary: [choices.asTernary],
  if: [choices.asIf],
  minMaxByChoice: [choices.extremesByChoice],
  minMaxByIf: [choices.extremesByChoice, choices.asIf],
  negated: [choices.negated],
};

/** Several spellings at once. */
const MIXES = {
  allTemporaries: [
    'limitTemporaries',
    'indexTemporaries',
    'elementTemporaries',
    'conditionTemporaries',
    'stepTemporaries',
  ],
  backwards: ['lessOrEqual', 'expanded', 'commuted', 'mirrored', 'negated'],
  terse: ['notEqual', 'compound', 'ternary', 'stepInIndex', 'prefix'],
  jumps: ['continue', 'conditionTemporaries', 'plusOne', 'whileTrue'],
  rotated: ['notEqual', 'limitTemporaries', 'elementTemporaries', 'onePlus', 'do'],
};

/** The tree of `source`, with the means to change and to print it. */
function draftOf(source, chosen = () => true) {
  const members = parse(source);
  const functions = members.flatMap((node) => node.members ?? node).filter(({ kind }) => kind === 'function');
  const taken = new Set(source.match(/\w+/g));
  function fresh(prefix) {
    let number = 1;
    while (taken.has(prefix + number)) number++;
    taken.add(prefix + number);
    return prefix + number;
  }
  return {
    apply(way) {
      annotate(members);
      for (const definition of functions) {
        markInRange(definition.body);
        // The copy gives a node that the way has used twice a separate self in each place.
        definition.body = mapNodes(
          way(definition.body, { chosen, fresh, result: definition.type }),
          () => undefined,
        );
      }
    },
    text: () => print(members),
  };
}

/** An object with a source for each spelling or mix that applies to `source`. No two are alike, nor like `source`. */
function respell(source) {
  const seen = new Set([draftOf(source).text()]);
  const variants = {};
  const mixes = Object.entries(MIXES).map(([name, parts]) => [
    name,
    parts.flatMap((part) => SPELLINGS[part]),
  ]);
  for (const [name, ways] of [...Object.entries(SPELLINGS), ...mixes]) {
    const draft = draftOf(source);
    for (const way of ways.slice(0, -1)) draft.apply(way);
    const before = draft.text();
    draft.apply(ways.at(-1));
    const text = draft.text();
    if (seen.has(text) || (text === before && name in SPELLINGS)) continue;
    seen.add(text);
    variants[name] = text;
  }
  return variants;
}

/** `source` with a few spellings, each in most of the places where it applies. The same seeds give the same text. */
function respellAtRandom(source, ...seeds) {
  const random = new Random(...seeds);
  const draft = draftOf(source, () => random.chance(0.75));
  const spellings = Object.values(SPELLINGS);
  const ways = Array.from({ length: random.between(2, 5) }, () => random.pick(spellings)).flat();
  for (const way of new Set(ways)) draft.apply(way);
  return draft.text();
}

module.exports = {
  respell,
  respellAtRandom,
  SPELLING_NAMES: [...Object.keys(SPELLINGS), ...Object.keys(MIXES)],
};
