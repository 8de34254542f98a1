import { bitsFor, defineModule, input, mux, output, select, type Value } from '../../sim/index.ts';
import { type GlassPins, glassMemory } from './glass-memory.ts';
import { spanOf, videoAxis } from './video-axis.ts';

/** 640 × 480 at 60 Hz. */
const LINE = { visible: 640, frontPorch: 16, sync: 96, backPorch: 48 };
const FRAME = { visible: 480, frontPorch: 10, sync: 2, backPorch: 33 };
/** The pixels from one dot to the next, unless the glass is too wide for that. Rows are one line further apart. */
const PITCH = 5;

/** Red and green for each eighth of the contrast's range. An OLED at contrast 0 is dim, but not dark. */
const GLOW = [2, 3, 4, 5, 5, 6, 6, 7];

/** Sizes are in dots. A glass with more rows than COM pins is folded: its lower half has the later columns. */
export interface Glass extends GlassPins {
  width: number;
  height: number;
  cellWidth: number;
  cellHeight: number;
  gaps: boolean;
}

export const VGA_PINS = {
  hsync_n: output(1),
  vsync_n: output(1),
  red: output(3),
  green: output(3),
  blue: output(3),
};

export function vgaScreen(glass: Glass, segPins: number) {
  const { width, height, gaps, segOfColumn, comOfRow } = glass;
  const across = { dots: width, dotsPerCell: gaps ? glass.cellWidth : undefined };
  const down = { dots: height, dotsPerCell: gaps ? glass.cellHeight : undefined };
  const pitch = Math.min(PITCH, Math.floor(LINE.visible / spanOf(across)));
  const Across = videoAxis('across', LINE, { ...across, pitch });
  const Down = videoAxis('down', FRAME, { ...down, pitch: pitch + 1 });
  const [columnBits, rowBits] = [segOfColumn, comOfRow].map(({ length }) => bitsFor(length - 1));
  const ports = { seg: input(segPins), com: input(comOfRow.length), contrast: input(8), ...VGA_PINS };
  /** A glass made of video: lit dots are yellow, dark ones faintly blue, and all else is black. */
  return defineModule('vga_screen', ports, (m, io) => {
    const x = m.instance('across', Across, { step: 1 });
    const y = m.instance('down', Down, { step: x.wraps });
    const upper = x.dot.extend(columnBits);
    const beam =
      height > comOfRow.length
        ? { column: upper.add(mux(y.dot.bit(rowBits), width, 0)), row: y.dot.bits(rowBits - 1, 0) }
        : { column: upper, row: y.dot.extend(rowBits) };
    const { lit } = m.instance('memory', glassMemory(glass, segPins), { ...beam, seg: io.seg, com: io.com });

    const inStepWithMemory = (name: string, value: Value, init = 0) => {
      const late = m.reg(`late_${name}`, 1, { init });
      m.next(late, value);
      return late;
    };
    const onDot = inStepWithMemory('on_dot', x.on_dot.and(y.on_dot));
    m.next(m.reg(io.hsync_n, { init: 1 }), inStepWithMemory('hsync_n', x.sync_n, 1));
    m.next(m.reg(io.vsync_n, { init: 1 }), inStepWithMemory('vsync_n', y.sync_n, 1));

    const glow = m.wire('glow', 3, select(io.contrast.bits(7, 5), GLOW));
    m.next(m.reg(io.red), mux(onDot.and(lit), glow, 0));
    m.assign(io.green, io.red);
    m.next(m.reg(io.blue), onDot.and(lit.not()).extend(3));
  });
}
