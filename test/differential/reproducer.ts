// Turns a difference into a report that a person can start from: the fewest lines that still show it, and the
// arguments.
import { inspect } from 'node:util';
import { compiles } from './builds';
import { findDifferences } from './compare';
import { viewsOf } from './generator/arguments';
import { shrinkPasses } from './pass-subsets';
import { retrial } from './trials';

const SHRINK_MILLISECONDS = 40_000;
const SHOWN_ELEMENTS = 40;

const indentOf = (line) => line.search(/\S/);

/** `lines` less one statement or member, or less the head and the tail of one block. */
function* reductions(lines) {
  for (const [start, line] of lines.entries()) {
    if (/^((\[\w+\] )?class .*\{$|\s*\}|.* run\()/.test(line)) continue;
    if (!line.endsWith('{')) {
      yield lines.toSpliced(start, 1);
      continue;
    }
    const end = lines.findIndex(
      (other, i) => i > start && indentOf(other) === indentOf(line) && !other.endsWith('{'),
    );
    yield lines.toSpliced(start, end - start + 1);
    yield lines.toSpliced(
      start,
      end - start + 1,
      ...lines.slice(start + 1, end).map((inner) => inner.slice(2)),
    );
  }
}

/** The smaller trials of the same call, shortest first. Each has names of its own, so that they can share a file. */
function candidates({ trial, call }) {
  return [...reductions(trial.source.split('\n'))]
    .map((lines) => lines.join('\n'))
    .filter(compiles)
    .sort((a, b) => a.length - b.length)
    .map((source, i) =>
      retrial(`Small${i}`, source.replaceAll(trial.name, `Small${i}`), ...(call ? [call] : [])),
    )
    .filter(Boolean)
    .map((smaller) => ({ ...trial, ...smaller }));
}

/** Removes lines for as long as `find`, given some trials, still gives a difference. */
function shrink(difference, find) {
  const deadline = Date.now() + SHRINK_MILLISECONDS;
  let smallest = difference;
  while (Date.now() < deadline) {
    const trials = candidates(smallest);
    const [smaller] = trials.length > 0 ? find(trials) : [];
    if (smaller === undefined) break;
    smallest = smaller;
  }
  return smallest;
}

/** The same difference, in a build with as few passes as still show it. */
function withFewerPasses(difference) {
  const { trial, call, build, set } = difference;
  if (build?.skipping === undefined) return difference;
  let fewest = difference;
  shrinkPasses(build.skip, (skip) => {
    const [found] = findDifferences([{ ...trial, calls: call ? [call] : [] }], build.skipping(skip), [set]);
    fewest = found ?? fewest;
    return found !== undefined;
  });
  return fewest;
}

function describeArguments({ parameters }, { args, before }) {
  const show = (values) =>
    inspect([...values], { breakLength: Infinity, compact: true, maxArrayLength: SHOWN_ELEMENTS });
  return viewsOf(args, before).map((view, i) => {
    const { offset, shape } = args[i];
    const value = view ? `${args[i].view} of ${shape.join(' x ')} at byte ${offset}: ${show(view)}` : args[i];
    return `  ${parameters[i].name} = ${value}`;
  });
}

/**
 * The report on `difference`. `find` gives the differences among some smaller trials: by default the first, in the
 * same build and instruction set.
 */
export function reproducer(difference, { find = undefined, shrinks = true } = {}) {
  const { build, set } = difference;
  const search = find ?? ((trials) => findDifferences(trials, build, [set], 1));
  const smallest = shrinks ? withFewerPasses(shrink(difference, search)) : difference;
  const { trial, call, problem } = smallest;
  const reduced = shrinks ? ` Reduced${build ? ` (${smallest.build.title})` : ''}:` : '';
  const evidence = call && [
    'Arguments, with the arrays in one buffer:',
    ...describeArguments(trial, call),
    `The evaluator gave ${inspect(call.outcome, { breakLength: Infinity })}`,
  ];
  return [
    `${difference.trial.name}${build ? ` (${build.title}, ${set})` : ''} differs from the evaluator.${reduced}`,
    trial.source,
    ...(evidence ?? []),
    `But ${problem}`,
  ].join('\n');
}
