// US2066 §7.3.7 settles the frames of a step, and where a fade leads. How much contrast a step takes is assumed.
import { frameClocksOf } from '../../../reference/scan.ts';
import type { Doubt } from '../doubts/doubts.ts';
import { FADE } from '../doubts/us2066.ts';
import type { Look } from '../plan/plan.ts';
import { isKnown, isLow, type Span, type Trace } from '../trace.ts';
import type { Difference } from './finding.ts';
import type { Picture } from './picture.ts';

const BLINKING = 3;
const OUR_STEP = 8;
/** A fade may take this many steps from any contrast, or one for each unit. From this contrast up, each step shows. */
const SLOWEST_FADE = 32;
/** The most steps for which a blinking picture may stay dark. */
const LONGEST_DARK = 16;

export function* judgeFade({ first, last, state }: Look, trace: Trace, picture: Picture): Generator<Difference> {
  const { contrast: top, fadeMode, fadeInterval } = state.chip.registers;
  const frame = frameClocksOf(state.chip.timing());
  const stepFrames = 8 * (fadeInterval + 1);
  const framesOf = ({ from, to }: Span) => Math.round((to - from) / frame);
  const stepsOf = (span: Span) => framesOf(span) / stepFrames;
  const found = (message: string, doubt?: Doubt): Difference => {
    return { rule: 'fade', message, doubt: state.scan ?? state.picture ?? state.rowTime ?? doubt };
  };

  const light = lightOf(trace.spans(['com', 'seg'], first, last), picture, frame, trace.recorded.com);
  const levels = trace.has('contrast') ? trace.spans(['contrast'], first, last) : [];
  for (const [what, spans] of Object.entries({ contrast: levels, glass: light })) {
    const odd = spans.slice(1, -1).find((span) => !Number.isInteger(stepsOf(span)) || framesOf(span) === 0);
    if (odd) yield found(`the ${what} changes after ${framesOf(odd)} frames, but a fade step lasts ${stepFrames}`);
  }

  const ours = Math.floor(top / OUR_STEP) + 1;
  const most = Math.max(top, SLOWEST_FADE) + 2;
  for (const [at, span] of light.entries()) {
    const [steps, isWhole] = [stepsOf(span), at > 0 && at < light.length - 1];
    if (span.level === 'dark') {
      if (fadeMode !== BLINKING && at < light.length - 1) yield found('the glass lights again after fading out');
      if (fadeMode === BLINKING && steps > 1)
        yield found(
          `the glass stays dark for ${framesOf(span)} frames of a blinking fade`,
          steps > LONGEST_DARK ? undefined : FADE,
        );
      continue;
    }
    // A blinking fade goes up, and then down again.
    const ways = fadeMode === BLINKING ? 2 : 1;
    const wanted = ways * ours - (ways - 1);
    if (steps > wanted || (isWhole && steps !== wanted)) {
      const message = `the glass stays lit for ${framesOf(span)} frames of a fade from a contrast of ${top}`;
      yield found(message, steps > ways * most ? undefined : FADE);
    }
  }

  if (levels.some(({ level }) => !isKnown(level))) return yield { ...found('contrast is X'), rule: 'unknown' };
  const values = levels.map(({ level }) => Number.parseInt(level, 2));
  const isDarkIn = ({ from, to }: Span) =>
    light.some((span) => span.level === 'dark' && span.from < to + frame && span.to > from - frame);
  const inner = levels.filter((span, at) => !isDarkIn(span) && (at === 0 || values[at] !== top));
  const slow = inner.find((span) => stepsOf(span) > (Number.parseInt(span.level, 2) === top ? 2 : 1));
  if (slow && light.length > 0) {
    const message = `the contrast stays for ${framesOf(slow)} frames, but a fade step lasts ${stepFrames}`;
    yield found(message, top >= SLOWEST_FADE ? undefined : FADE);
  }
  for (const [at, value] of values.entries()) {
    const [before, after] = [values[at - 1], values[at + 1]];
    const turnsUp = after > value && (before > value || fadeMode !== BLINKING);
    if (value > top) yield found(`a fade takes the contrast to ${value}, over the ${top} that was set`);
    else if (turnsUp && (fadeMode !== BLINKING || (light.length > 0 && !isDarkIn(levels[at]))))
      yield found(`the contrast rises from ${value} to ${after} while it should fall`);
    else if (before < value && after < value && value !== top)
      yield found(`a blinking fade turns back at a contrast of ${value}, and not at the ${top} that was set`);
    else if (value > 0 && (top - value) % OUR_STEP !== 0)
      yield found(`a fade from ${top} passes the contrast ${value}, so its step is not ${OUR_STEP}`, FADE);
  }
}

/** When the glass is `lit`, and when it is `dark` for more than a frame. Nothing, if the picture has no lit dot. */
function lightOf(pins: Span[], picture: Picture, frame: number, comWidth: number): Span[] {
  if (pins.length === 0 || picture.plain.every(isLow)) return [];
  const [start, end] = [pins[0].from, pins[pins.length - 1].to];
  const spans: Span[] = [];
  for (const { level, from, to } of pins) {
    if (isLow(level.slice(0, comWidth)) || isLow(level.slice(comWidth))) continue;
    const before = spans[spans.length - 1];
    if (before && from - before.to <= frame) before.to = to;
    else {
      if (from - (before?.to ?? start) > frame) spans.push({ level: 'dark', from: before?.to ?? start, to: from });
      spans.push({ level: 'lit', from, to });
    }
  }
  const litTo = spans[spans.length - 1]?.to ?? start;
  if (end - litTo > frame) spans.push({ level: 'dark', from: litTo, to: end });
  // A change of light is seen only at the rows that have a lit dot, so each span is measured from start to start of those.
  const litRows = picture.plain.flatMap((bits, row) => (isLow(bits) ? [] : [row]));
  const unseen = frame * (1 - (litRows[litRows.length - 1] + 1 - litRows[0]) / picture.plain.length);
  for (const [at, span] of spans.entries()) {
    if (span.level === 'lit' && at < spans.length - 1) span.to = spans[at + 1].from = span.to + unseen;
  }
  return spans;
}
