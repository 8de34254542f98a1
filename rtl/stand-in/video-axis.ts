import { bitsFor, defineModule, input, mux, named, output } from '../../sim/index.ts';

/** One direction of a video mode, in pixels or in lines. */
export interface AxisTiming {
  visible: number;
  frontPorch: number;
  sync: number;
  backPorch: number;
}

/** The glass along that direction. `pitch` is a dot and the pixel of space after it. */
export interface AxisGlass {
  dots: number;
  /** Left out for graphic glass, which has no gaps between cells. */
  dotsPerCell?: number;
  pitch: number;
}

/** Its length in pitches: cells are one dot apart. */
export const spanOf = ({ dots, dotsPerCell = dots }: Omit<AxisGlass, 'pitch'>) => dots + dots / dotsPerCell - 1;

export function videoAxis(name: string, timing: AxisTiming, glass: AxisGlass) {
  const { dots, dotsPerCell = dots, pitch } = glass;
  const length = spanOf(glass) * pitch;
  const GLASS_START = named('GLASS_START', (timing.visible - length) >> 1);
  const GLASS_END = named('GLASS_END', GLASS_START.value + length);
  const SYNC_START = named('SYNC_START', timing.visible + timing.frontPorch);
  const SYNC_END = named('SYNC_END', SYNC_START.value + timing.sync);
  const TOTAL = named('TOTAL', SYNC_END.value + timing.backPorch);
  const ports = {
    /** High for one clock in each pixel, or line. */
    step: input(1),
    /** This step is the last of a line, or of a frame. */
    wraps: output(1),
    sync_n: output(1),
    /** The beam is on a dot of the glass, and `dot` is its number. */
    on_dot: output(1),
    dot: output(bitsFor(dots - 1)),
  };
  /** Follows the beam in one direction, across a glass in the middle of the screen. */
  return defineModule(name, ports, (m, io) => {
    const position = m.reg('position', bitsFor(TOTAL.value - 1));
    const pixelInDot = m.reg('pixel_in_dot', bitsFor(pitch - 1));
    const dotInCell = m.reg('dot_in_cell', bitsFor(dotsPerCell));
    m.reg(io.dot);

    const onGlass = m.wire('on_glass', position.gte(GLASS_START).and(position.lt(GLASS_END)));
    const betweenDots = m.wire('between_dots', pixelInDot.eq(pitch - 1));
    const betweenCells = m.wire('between_cells', dotInCell.eq(dotsPerCell));
    m.assign(io.wraps, io.step.and(position.eq(TOTAL.minus(1))));
    m.assign(io.sync_n, position.lt(SYNC_START).or(position.gte(SYNC_END)));
    m.assign(io.on_dot, onGlass.and(betweenDots.not(), betweenCells.not()));

    m.when(io.step, () => {
      m.next(position, mux(io.wraps, 0, position.add(1)));
      m.when(onGlass.not(), () => {
        for (const counter of [pixelInDot, dotInCell, io.dot]) m.next(counter, 0);
      })
        .elseWhen(betweenDots.not(), () => m.next(pixelInDot, pixelInDot.add(1)))
        .otherwise(() => {
          m.next(pixelInDot, 0);
          m.next(dotInCell, mux(betweenCells, 0, dotInCell.add(1)));
          m.when(betweenCells.not(), () => m.next(io.dot, io.dot.add(1)));
        });
    });
  });
}
