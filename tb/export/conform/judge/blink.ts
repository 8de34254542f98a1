import { range } from '../../../reference/scan.ts';
import { BLINK } from '../doubts/doubts.ts';
import { clocks, type Difference } from './finding.ts';
import type { Picture } from './picture.ts';
import type { Row } from './rows.ts';

/** Of half a period. A frame is allowed on top. */
const TOLERANCE = 0.03;
/** The RS0012's datasheet repeats the OLED-0010's 409.6 ms at 250 kHz, though its own clock is 1.2 MHz. */
const AS_PRINTED = 102_400;

/** Each dot that is to blink keeps each level for half a period. */
export function* judgeBlink(picture: Picture, rows: Row[]): Generator<Difference> {
  const { state, plain, blinked } = picture;
  const half = state.chip.blinkClocks;
  for (const row of plain.keys()) {
    const turns = plain[row] === blinked[row] ? [] : rows.filter(({ index }) => index === row);
    if (turns.length < 4) continue;
    const frame = (turns[turns.length - 1].from - turns[0].from) / (turns.length - 1);
    const isNear = (length: number, wanted: number) => Math.abs(length - wanted) <= TOLERANCE * wanted + frame;
    for (const column of range(picture.width)) {
      if (picture.at(plain[row], column) === picture.at(blinked[row], column)) continue;
      const levelAt = (turn: number) => picture.at(turns[turn].segs[0], column);
      const changes = turns.filter((_, turn) => turn > 0 && levelAt(turn) !== levelAt(turn - 1));
      const times = [turns[0], ...changes, turns[turns.length - 1]].map(({ from }) => from);
      const lengths = times.slice(1).map((time, at) => time - times[at]);
      // The first and the last are cut short by the look itself.
      const isWhole = (at: number) => at > 0 && at < lengths.length - 1;
      const wrong = lengths.findIndex((length, at) => (isWhole(at) || length > half) && !isNear(length, half));
      if (wrong < 0) continue;

      const dot = state.dotAt(row, column);
      const isAsPrinted = lengths.every((length, at) => !isWhole(at) || isNear(length, AS_PRINTED)) && isWhole(wrong);
      const rests = changes.length === 0 && lengths[0] > 2 * half && !dot.mayRest;
      const rate = rests ? undefined : (dot.rateDoubt ?? (isAsPrinted && half > 4 * AS_PRINTED ? BLINK : undefined));
      const does =
        changes.length === 0
          ? 'does not blink'
          : `blinks, but stays for ${isWhole(wrong) ? '' : 'over '}${clocks(lengths[wrong])}`;
      const message = `a dot in ${picture.placeOf(row, column, dot)} ${does}; half a blink is ${clocks(half)}`;
      yield { rule: 'blink', doubt: state.scan ?? state.picture ?? dot.doubt ?? rate, message };
    }
  }
}
