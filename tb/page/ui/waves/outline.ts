/** From the strokes of a wave to the paths of its drawing. */
import type { Wave } from '../../protocol.ts';

export const ROW_PX = 20;
const [HIGH, LOW] = [2.5, ROW_PX - 2.5];
const MIDDLE = ROW_PX / 2;
const BEVEL_PX = 3;
export const CHARACTER_PX = 6.7;

export interface Outline {
  line: string;
  /** Below a high level. */
  fill: string;
  blur: string;
  /** Where a pin floats, and where two sides drive it. */
  released: string;
  contended: string;
  labels: { x: number; text: string }[];
}

/** `xOf` keeps its answers near the window. `endNs` is the time up to which the wave is known. */
export function outlineOf(wave: Wave, isAnalog: boolean, endNs: number, xOf: (timeNs: number) => number): Outline {
  const { strokes, width } = wave;
  const outline: Outline = { line: '', fill: '', blur: '', released: '', contended: '', labels: [] };
  const box = (left: number, right: number) => `M${left} ${HIGH}H${right}V${LOW}H${left}z`;
  const top = isAnalog ? strokes.reduce((most, { level }) => Math.max(most, level), 1) : 1;
  let lastY: number | undefined;

  strokes.forEach(({ timeNs, blurredFromNs, text, level }, at) => {
    const next = strokes[at + 1];
    const [left, right] = [xOf(timeNs), xOf(next ? (next.blurredFromNs ?? next.timeNs) : endNs)];
    if (blurredFromNs !== undefined) outline.blur += box(xOf(blurredFromNs), left);
    if (Number.isNaN(level)) {
      if (text === 'z') outline.released += `M${left} ${MIDDLE}H${right}`;
      else outline.contended += box(left, right);
      lastY = MIDDLE;
    } else if (width === 1 || isAnalog) {
      const y = LOW - ((LOW - HIGH) * level) / top;
      outline.line += `M${left} ${lastY ?? y}V${y}H${right}`;
      if (level > 0) outline.fill += `M${left} ${y}H${right}V${LOW}H${left}z`;
      lastY = y;
    } else {
      const bevel = Math.min(BEVEL_PX, (right - left) / 2);
      // The wave's own two ends are no changes, so they stay open.
      for (const y of [HIGH, LOW]) {
        outline.line += at === 0 ? `M${left} ${y}` : `M${left} ${MIDDLE}L${left + bevel} ${y}`;
        outline.line += next ? `H${right - bevel}L${right} ${MIDDLE}` : `H${right}`;
      }
      const x = Math.max(left, 0) + BEVEL_PX + 1;
      const room = Math.floor((right - x - 2) / CHARACTER_PX);
      if (room >= text.length) outline.labels.push({ x, text });
      else if (room >= 3) outline.labels.push({ x, text: `${text.slice(0, room - 1)}…` });
    }
  });
  return outline;
}
