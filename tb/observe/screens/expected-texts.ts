import { characterAt, codeFor, usualForm } from '../../../rtl/fonts/charmaps.ts';
import type { Board } from '../../board/board.ts';
import { InputError, printable } from '../../input/input-error.ts';
import { formatTime } from '../../input/quantities.ts';
import type { Sample } from './sampler.ts';
import { SCREEN_NS, type ScreenListener } from './screens.ts';

/** A text that no screen showed in its turn. Its time is that of the nearest screen. */
export interface MissedText {
  timeNs: number;
  message: string;
}

interface Wanted {
  text: string;
  /** For each character, all that the glass may show for it. */
  forms: Set<string>[];
  servedNs?: number;
  nearest?: { sample: Sample; edits: number };
  glimpse?: { timeNs: number; heldNs: number };
}

const quoted = (text: string) => `"${printable(text)}"`;

/** Looks for texts in the screens, in order. It keeps one screen for each text, however long the run is. */
export class ExpectedTexts implements ScreenListener {
  private wanted: Wanted[];

  constructor(
    private readonly board: Board,
    texts: readonly string[],
  ) {
    if (texts.includes('')) throw new InputError('an expected text is empty, and every screen would show it');
    this.wanted = texts.map((text) => ({
      text,
      forms: Array.from(text.normalize(), (letter) => this.formsOf(letter)),
    }));
  }

  onRestart(): void {
    this.wanted = this.wanted.map(({ text, forms }) => ({ text, forms }));
  }

  /** A text need not wait for one that never comes. If that one does come, the texts after it are looked for anew. */
  onScreen(sample: Sample): void {
    for (const [index, wanted] of this.wanted.entries()) {
      if (wanted.servedNs !== undefined) continue;
      const edits = editsToShow(wanted, sample);
      if (edits <= (wanted.nearest?.edits ?? edits)) wanted.nearest = { sample, edits };
      if (edits > 0) continue;
      wanted.servedNs = sample.timeNs;
      for (const later of this.wanted.slice(index + 1)) later.servedNs = undefined;
    }
  }

  onGlimpse(sample: Sample, heldNs: number): void {
    for (const wanted of this.wanted) {
      const isLonger = wanted.servedNs === undefined && heldNs > (wanted.glimpse?.heldNs ?? 0);
      if (isLonger && editsToShow(wanted, sample) === 0) wanted.glimpse = { timeNs: sample.timeNs, heldNs };
    }
  }

  /** Ask once the last screen has been told. */
  missed(): MissedText[] {
    return this.wanted.flatMap((wanted, index) => {
      if (wanted.servedNs !== undefined || !wanted.nearest) return [];
      const { timeNs, frame } = wanted.nearest.sample;
      const rows = frame.text.map((row, at) => `row ${at + 1} "${row}"`).join(', ');
      return { timeNs, message: `${this.faultOf(wanted, index)}; the nearest, at ${formatTime(timeNs)}, has ${rows}` };
    });
  }

  private faultOf({ text, forms, nearest, glimpse }: Wanted, index: number): string {
    const { columns } = this.board.module.glass;
    const fault = `no screen shows ${quoted(text)}`;
    const before = this.wanted.slice(0, index).findLast(({ servedNs }) => servedNs !== undefined);
    if (nearest?.edits === 0 && before)
      return `${fault} after ${quoted(before.text)} at ${formatTime(before.servedNs ?? 0)}`;
    if (forms.length > columns) return `${fault}, which is longer than a row of ${columns}`;
    if (!glimpse) return fault;
    const brief = `${formatTime(glimpse.heldNs)} at ${formatTime(glimpse.timeNs)}`;
    return `${fault}: it stood for only ${brief}, and a screen needs ${formatTime(SCREEN_NS)}`;
  }

  /** A character also matches the one that a ROM has in its place. */
  private formsOf(letter: string): Set<string> {
    const inRoms = this.board.profile.fonts.flatMap((table) => {
      const code = codeFor(table, letter);
      return code === undefined ? [] : characterAt(table, code);
    });
    return new Set([letter, ...inRoms].map(usualForm));
  }
}

/** The fewest characters to change, add or drop until some row holds the text (Sellers' algorithm). */
function editsToShow({ forms }: Wanted, { frame }: Sample): number {
  const inRow = (row: string) => {
    const shown = Array.from(row, usualForm);
    let above = new Array<number>(shown.length + 1).fill(0);
    for (const form of forms) {
      const here = [above[0] + 1];
      for (const [at, letter] of shown.entries()) {
        here.push(Math.min(here[at] + 1, above[at + 1] + 1, above[at] + Number(!form.has(letter))));
      }
      above = here;
    }
    return Math.min(...above);
  };
  return Math.min(...frame.text.map(inRow));
}
