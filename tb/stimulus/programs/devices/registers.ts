/** The processor's GPIO registers, for the replacements of RPi.GPIO, wiringPi and bcm2835. They claim no lines. */
import { Errno, refuseIf } from '../errno.ts';
import type { OpenFile } from './device.ts';
import { FLAG, type GpioLines, type LineChange } from './gpio-lines.ts';

/** Each takes a line in the low byte of its argument, and a pull or some edges above it. */
const REQUEST = { makeInput: 1, makeOutput: 2, setPull: 3, getLevel: 4, isOutput: 5, watchEdges: 6 };
/** The last leaves the pull as it is. */
const PULLS = [FLAG.noPull, FLAG.pullDown, FLAG.pullUp, 0];
const EDGE = { rising: 1, falling: 2 };

export function openRegisters(gpio: GpioLines): OpenFile {
  const check = (offset: number) => refuseIf(offset >= gpio.lines.length);
  return {
    async ioctl(request, argument, caller) {
      const [offset, value] = [Number(argument & 0xffn), Number((argument >> 8n) & 3n)];
      check(offset);
      const { flags } = gpio.lines[offset];
      const setUp = (direction: number) => {
        gpio.change([[offset, { flags: (flags & (FLAG.used | FLAG.activeLow)) | direction | PULLS[value] }]]);
        return 0;
      };
      switch (request) {
        case REQUEST.makeInput:
          return setUp(FLAG.input);
        case REQUEST.makeOutput:
          return setUp(FLAG.output);
        case REQUEST.setPull:
          return setUp(flags & (FLAG.input | FLAG.output));
        case REQUEST.getLevel:
          return Number(gpio.sample([offset])[0]);
        case REQUEST.isOutput:
          return Math.sign(flags & FLAG.output);
        case REQUEST.watchEdges:
          return caller.install(openEdges(gpio, offset, value));
        default:
          throw new Errno('ENOTTY');
      }
    },

    /** Pairs of a line and its level, which change at one instant. */
    write(pairs, count) {
      const changes: LineChange[] = [];
      for (let at = 0; at + 1 < pairs.length; at += 2) {
        check(pairs[at]);
        changes.push([pairs[at], { isHigh: pairs[at + 1] !== 0 }]);
      }
      gpio.change(changes);
      return count;
    },
    writesLines: true,
  };
}

/** Gives a byte for each edge that was asked for. */
function openEdges(gpio: GpioLines, offset: number, edges: number): OpenFile {
  let unwatch: (() => void) | undefined;
  return {
    onEvents(queue) {
      unwatch = gpio.watch(offset, (isHigh) => edges & (isHigh ? EDGE.rising : EDGE.falling) && queue(Buffer.of(0)));
    },
    close: () => unwatch?.(),
  };
}
