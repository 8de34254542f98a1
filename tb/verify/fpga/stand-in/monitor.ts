/** A VGA monitor. It knows the standard, and nothing of what drives it. */

/** The pins from `timeNs` on. `color` is red, green and blue, three bits each. */
export interface VideoLevels {
  timeNs: number;
  hsync_n: number;
  vsync_n: number;
  color: number;
}

/** The colour of each pixel, by row. */
export type Screen = number[][];

const LINE = { total: 800, sync: 96, firstVisible: 144, visible: 640 };
const FRAME = { total: 525, sync: 2, firstVisible: 35, visible: 480 };
const PIXEL_NS = 1e3 / 25.175;
const TOLERANCE = 0.01;

/** The last whole frame. It throws if a monitor would not lock to it. */
export function lastScreen(video: VideoLevels[]): Screen {
  const edges = (pin: 'hsync_n' | 'vsync_n', level: number) =>
    video.filter((now, at) => now[pin] === level && video[at - 1]?.[pin] === 1 - level).map(({ timeNs }) => timeNs);
  const [startNs, endNs] = edges('vsync_n', 0).slice(-2);
  const inFrame = (timeNs: number) => timeNs >= startNs && timeNs < endNs;
  const lines = edges('hsync_n', 0).filter(inFrame);
  need('lines in a frame', lines.length, FRAME.total);

  const lineNs = (endNs - startNs) / FRAME.total;
  const pixelNs = lineNs / LINE.total;
  if (Math.abs(pixelNs / PIXEL_NS - 1) > TOLERANCE) throw new Error(`no picture: a pixel lasts ${pixelNs} ns`);
  need('lines in the vertical sync', (edges('vsync_n', 1).filter(inFrame)[0] - startNs) / lineNs, FRAME.sync);
  for (const [at, riseNs] of edges('hsync_n', 1).filter(inFrame).entries()) {
    need('pixels in a horizontal sync', (riseNs - lines[at]) / pixelNs, LINE.sync);
    need('pixels before a line', (lines[at] - lines[0]) / pixelNs, at * LINE.total);
  }

  let at = 0;
  const colorAt = (timeNs: number) => {
    while (video[at + 1]?.timeNs <= timeNs) at++;
    return video[at].color;
  };
  const whole = lines.map((syncNs) =>
    Array.from({ length: LINE.total }, (_, x) => colorAt(syncNs + (x + 0.5) * pixelNs)),
  );
  // The first horizontal sync ends the line in which the vertical one begins.
  const screen = whole
    .slice(FRAME.firstVisible - 1, FRAME.firstVisible - 1 + FRAME.visible)
    .map((line) => line.slice(LINE.firstVisible, LINE.firstVisible + LINE.visible));
  const colored = (pixels: Screen) => pixels.reduce((count, line) => count + line.filter(Boolean).length, 0);
  need('pixels with colour in the blanking', colored(whole) - colored(screen), 0);
  return screen;
}

/** Finds the dots wherever there is colour. One with red in it is lit. */
export function dotsOn(screen: Screen): string[] {
  const startsOf = (isUsed: boolean[]) => [...isUsed.keys()].filter((at) => isUsed[at] && !isUsed[at - 1]);
  const rows = startsOf(screen.map((line) => line.some(Boolean)));
  const columns = startsOf(screen[0].map((_, x) => screen.some((line) => line[x] !== 0)));
  return rows.map((y) => columns.map((x) => (screen[y][x] >> 6 ? '#' : '.')).join(''));
}

/** Red, green and blue bytes, as an image file takes them. */
export function imageOf(screen: Screen) {
  const bytes = screen.flat().flatMap((color) => [6, 3, 0].map((low) => Math.round((((color >> low) & 7) * 255) / 7)));
  return { width: LINE.visible, height: FRAME.visible, channels: 3, data: Uint8Array.from(bytes) };
}

function need(what: string, found: number, needed: number): void {
  if (Math.round(found) !== needed) throw new Error(`no picture: ${found} ${what}, and VGA has ${needed}`);
}
