import { type Action, readsOf, supportOf, type Trigger, writesOf } from './actions.ts';
import { Code, type Scope, wordsOf } from './code.ts';
import { MAX_DELTAS } from './deltas.ts';
import type { Word } from './words.ts';

// The source of the four kinds of function that a design compiles to.

/** The triggers that a change of `changed` can set off, at once or through one another. */
export function reachedFrom(changed: bigint, triggers: Trigger[]): Trigger[] {
  const reached = triggers.filter(({ level }) => level.support & changed);
  const more = changed | writesOf(reached);
  return more === changed ? reached : reachedFrom(more, triggers);
}

/** `() => word` */
export function readSource(word: Word): string {
  const code = new Code([word]);
  code.line(`return ${code.value(word, new Map())};`);
  return `() => {\n${code}\n}`;
}

/** `(last, changed) => count`: updates `last` with the words under `cause`, and lists the places that changed. */
export function sampleSource(words: Word[], cause: bigint): string {
  const isLive = (word: Word) => cause < 0n || (word.support & cause) !== 0n;
  const code = new Code(words.filter(isLive));
  const scope: Scope = new Map();
  words.forEach((word, at) => {
    if (!isLive(word)) return;
    const value = code.name(word, scope);
    code.line(`if (${value} !== last[${at}]) { last[${at}] = ${value}; changed[count++] = ${at}; }`);
  });
  return `(last, changed) => {\nlet count = 0;\n${code}\nreturn count;\n}`;
}

/** `(...values) => void`: changes inputs at one instant and settles, as `Interpreter.drive` defines. */
export function driveSource(inputs: Word[], triggers: Trigger[]): string {
  const reached = reachedFrom(supportOf(inputs), triggers);
  const levels = reached.map(({ level }) => level);
  const code = new Code([...levels, ...wordsOf(reached.flatMap(({ actions }) => actions))]);
  const store = (prefix: string) => inputs.map(({ value }, at) => `s[${value}] = ${prefix}${at};`).join(' ');
  const evaluate = (statement: (level: string, at: number) => string) => {
    const scope: Scope = new Map();
    for (const [at, level] of levels.entries()) code.line(statement(code.name(level, scope), at));
  };

  evaluate((level, at) => `let level${at} = ${level};`);
  for (const [at, { value }] of inputs.entries()) code.line(`const old${at} = s[${value}];`);
  code.line(store('new'));
  code.line(`for (let delta = 0; delta < ${MAX_DELTAS}; delta++) {`);
  evaluate((level, at) => `const fired${at} = ${level} & ~level${at}; level${at} = ${level};`);
  code.line(`if (!(${['0', ...levels.map((_, at) => `fired${at}`)].join(' | ')})) return;`);
  code.line(`if (delta === 0) { ${store('old')} }`);
  const fired: Scope = new Map();
  const blocks = reached.map(({ level, actions, writes }, at): Action => {
    const condition = { ...level };
    fired.set(condition, `fired${at}`);
    return { kind: 'if', condition, yes: actions, no: [], reads: readsOf(actions), writes };
  });
  code.edge(blocks, fired);
  code.line(store('new'));
  return `(${inputs.map((_, at) => `new${at}`).join(', ')}) => {\n${code}\n}\nneverSettles();\n}`;
}

/** What the two edges of a clock set off, when they set off nothing else. */
export interface Clocking {
  clock: Word;
  rising: Action[];
  falling: Action[];
}

/**
 * `(edges, isWatching, last, log) => done`: toggles the clock that often or, if watching, until a `watched` word
 * changes. Given a trace's `longestStep`, it calls `logRising` or `logFalling` after each edge, and also stops when
 * the log is full.
 */
export function runSource({ clock, rising, falling }: Clocking, watched: Word[], longestStep?: number): string {
  const roots = [...wordsOf(rising), ...wordsOf(falling), ...watched];
  const code = new Code(roots);
  const invariants: Scope = new Map();
  // Between close changes of the inputs, half of all calls are for an edge that does nothing.
  if (falling.length === 0 && !longestStep) {
    code.line(`if (edges === 1 && s[${clock.value}] === 1) { s[${clock.value}] = 0; return 1; }`);
  }
  code.hoist(roots, clock.support | writesOf([...rising, ...falling]), invariants);
  for (const at of watched.keys()) code.line(`let seen${at} = 0;`);
  code.line('if (isWatching === true) {');
  const atEntry = new Map(invariants);
  for (const [at, word] of watched.entries()) code.line(`seen${at} = ${code.value(word, atEntry)};`);
  code.line('}');

  const half = (actions: Action[], level: number) => {
    const cause = clock.support | writesOf(actions);
    const affected = watched.filter((word) => word.support & cause);
    const followsClock = (supportOf(affected) & clock.support) !== 0n;
    code.line(`touched = ${followsClock};`);
    code.edge(actions, invariants, supportOf(affected));
    code.line(`s[${clock.value}] = ${level};`);
    if (longestStep) code.line(`end = ${level ? 'logRising' : 'logFalling'}(last, log, end, false);`);
    code.line(`if (++done === edges${longestStep ? ` || end > log.length - ${longestStep}` : ''}) break;`);
    if (affected.length === 0) return;
    code.line('if (touched && isWatching === true) {');
    const scope = new Map(invariants);
    for (const word of affected) code.line(`if (${code.value(word, scope)} !== seen${watched.indexOf(word)}) break;`);
    code.line('}');
  };

  code.line(`for (let isLow = s[${clock.value}] === 0; ; isLow = true) {`);
  code.line('if (isLow) {');
  half(rising, 1);
  code.line('}');
  half(falling, 0);
  code.line('}');
  return `(edges, isWatching, last, log) => {\nedges |= 0;\nlet done = 0, end = 0, touched = false;\n${code}\nreturn done;\n}`;
}
