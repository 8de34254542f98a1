import { defineModule, input, mux, output, select, type Value } from '../../sim/index.ts';
import { glassMemory } from './glass-memory.ts';
import { videoAxis } from './video-axis.ts';

/** 640 × 480 at 60 Hz. */
const LINE = { visible: 640, frontPorch: 16, sync: 96, backPorch: 48 };
const FRAME = { visible: 480, frontPorch: 10, sync: 2, backPorch: 33 };
const PITCH = { x: 5, y: 6 };

/** Red and green for each eighth of the contrast's range. An OLED at contrast 0 is dim, but not dark. */
const GLOW = [2, 3, 4, 5, 5, 6, 6, 7];

export interface Glass {
  geometry: { columns: number; rows: number; cellWidth: number; cellHeight: number };
  segAt(x: number, y: number): number;
}

export const VGA_PINS = {
  hsync_n: output(1),
  vsync_n: output(1),
  red: output(3),
  green: output(3),
  blue: output(3),
};

export function vgaScreen({ geometry: { columns, rows, cellWidth, cellHeight }, segAt }: Glass) {
  const Across = videoAxis('across', LINE, { cells: columns, dotsPerCell: cellWidth, pitch: PITCH.x });
  const Down = videoAxis('down', FRAME, { cells: rows, dotsPerCell: cellHeight, pitch: PITCH.y });
  const Memory = glassMemory(Array.from({ length: columns * cellWidth }, (_, x) => segAt(x, 0)));
  /** A glass made of video: lit dots are yellow, dark ones faintly blue, and all else is black. */
  return defineModule('vga_screen', { seg: input(100), com: input(32), contrast: input(8), ...VGA_PINS }, (m, io) => {
    const x = m.instance('across', Across, { step: 1 });
    const y = m.instance('down', Down, { step: x.wraps });
    const { lit } = m.instance('memory', Memory, { ...io, column: x.dot.extend(7), row: y.dot.extend(5) });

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
