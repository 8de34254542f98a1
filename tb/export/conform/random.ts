import fc from 'fast-check';
import { isFading } from '../../reference/fade.ts';
import { Composer, type Move } from '../../reference/generators/composer.ts';
import { bytes, hurry, lightUp, placeCursor, portableMoves, upTo } from '../../reference/generators/moves.ts';
import { predict, type Step } from '../../reference/generators/program.ts';
import { wireMoves } from '../../reference/generators/wire-moves.ts';
import { Model } from './doubts/model.ts';
import type { Target } from './target.ts';
import { LOOK, type Test } from './test.ts';

const LOOKS = 8;
const MOVES_TO_A_LOOK = 10;

/** Any code, but with those that show CGRAM well represented. */
const codes = fc.oneof({ arbitrary: bytes, weight: 2 }, { arbitrary: upTo(7), weight: 1 });

/** The settings that a program can choose only before it fills the RAM. */
const LAYOUTS: Record<string, number>[] = [
  { N: 1, NW: 1, F: 0, GC: 0 },
  { N: 1, NW: 0, F: 0, GC: 1 },
  { N: 0, NW: 0, F: 1, GC: 0 },
  { N: 0, NW: 1, F: 0, GC: 0 },
];

/** A wrong AC may be overwritten before the next look. */
const thenStatus =
  (move: Move): Move =>
  (host) => {
    move(host);
    host.add({ op: 'read', from: 'status', count: 1 });
  };

/** `start`, and then the moves of the property tests, but for those after which a source no longer settles the state. */
export function randomTest(start: Test, target: Target, seed: number, number: number): Test {
  const moves = fc.oneof({ weight: 12, arbitrary: portableMoves(start.module) }, { weight: 1, arbitrary: wireMoves });
  const sample = <Made>(arbitrary: fc.Arbitrary<Made>, numRuns: number) =>
    fc.sample(arbitrary, { seed: 1000 * seed + number, numRuns });
  const program = new SettledProgram(start, target);
  const cursors = sample(placeCursor, LOOKS);
  const [glyphs, text] = [sample(bytes, 64), sample(codes, 200)];
  const made = sample(fc.noBias(moves), LOOKS * MOVES_TO_A_LOOK);

  program.make((host) => {
    const layout = Object.entries(LAYOUTS[number % LAYOUTS.length]).filter(([name]) => name in host.registers);
    host.set({ D: 0 }).command(0x01).set(Object.fromEntries(layout)).command(0x01);
    host
      .command(0x40)
      .data(host.registers.GC ? [] : glyphs)
      .command(0x80)
      .data(text.slice(0, host.registers.GC ? 200 : 128));
  });
  for (const [look, cursor] of cursors.entries()) {
    for (const move of made.slice(look * MOVES_TO_A_LOOK, (look + 1) * MOVES_TO_A_LOOK))
      program.attempt(look % 2 === number % 2 ? thenStatus(move) : move);
    program.make(hurry);
    program.attempt(lightUp);
    if (look % 2 === 1 || program.model.doubts.picture) program.attempt(cursor);
    program.make((host) => host.add(LOOK));
  }
  const name = `random-${number + 1}`;
  return { ...start, name, title: `Random program ${number + 1} of the seed ${seed}`, steps: program.steps };
}

class SettledProgram {
  model!: Model;
  private composer!: Composer;

  constructor(
    private readonly start: Test,
    private readonly target: Target,
  ) {
    this.replay(start.steps as Step[]);
  }

  get steps(): Step[] {
    return this.composer.steps;
  }

  make(move: Move): void {
    const known = this.steps.length;
    move(this.composer);
    for (const step of this.steps.slice(known)) predict(this.model, step);
  }

  /** Takes the move back unless all that was settled still is. AC may be open, until a byte goes there. */
  attempt(move: Move): void {
    const [known, open] = [this.steps.length, this.openCells];
    this.make(move);
    const { doubts, chip } = this.model;
    const cursorless = doubts.copy();
    Object.assign(cursorless.chip.registers, { C: 0, B: 0, BW: 0 });
    const isOpen = doubts.all ?? doubts.scan ?? cursorless.picture;
    const resets = this.steps.slice(known).some(({ op }) => op === 'reset');
    if (isOpen || resets || this.openCells > open || isFading(chip.registers)) this.replay(this.steps.slice(0, known));
  }

  private get openCells(): number {
    return this.model.doubts.rams.flat().filter(Boolean).length;
  }

  private replay(steps: Step[]): void {
    this.composer = new Composer(this.start.module, this.start.bus);
    this.model = new Model(this.start, this.target);
    for (const step of steps.slice(this.steps.length)) this.composer.add(step);
    for (const step of this.steps) predict(this.model, step);
  }
}
