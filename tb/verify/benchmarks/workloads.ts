import { hexBytes } from '../../input/hex.ts';
import type { WaveFormatName } from '../../observe/waves/waveforms.ts';

/** A script that sets a module up, and then does one thing for a given chip time. */
export interface Scenario {
  name: string;
  title: string;
  seconds: number;
  /** Icarus runs only this long, and its time is scaled. */
  icarusSeconds: number;
  setUp: string;
  /** One round of traffic and its length. Without it the host just waits. */
  traffic?: { script: string; seconds: number };
  /** Every signal is written in this format. */
  waves?: WaveFormatName;
  /** The waveforms go to the null device. */
  discards?: boolean;
}

const LINE = 'text "Pack my box with 5 d"';
const US2066 = `module nhd-0420cw\ncmd 2A 09 06 28 01 0F\nrepeat 4\n${LINE}\nend`;
const winstar = (module: string, powerUp = '') =>
  `module ${module}\nwait 10ms\ncmd 38 0F 01 02 06 ${powerUp}\n${LINE}\n${LINE}\ncmd C0\n${LINE}\n${LINE}\ncmd 85`;

const RS0012_POWER = '03 2D 0C 00 00';

const SCREENFUL = Array.from({ length: 80 }, (_, at) => 0x30 + at);
// Nine clocks a byte, with the address and the control byte.
const I2C_TRAFFIC = { script: `i2c 3C 40 ${hexBytes(SCREENFUL)}`, seconds: (9 * (SCREENFUL.length + 2)) / 400e3 };

export const SCENARIOS: Scenario[] = [
  { name: 'us2066', title: 'US2066, full screen, blinking cursor', seconds: 60, icarusSeconds: 0.2, setUp: US2066 },
  {
    name: 'rs0012',
    title: 'RS0012, the same',
    seconds: 60,
    icarusSeconds: 0.1,
    setUp: winstar('rs0012-20x2', RS0012_POWER),
  },
  {
    name: 'cascade',
    title: 'Two OLED-0010, the same',
    seconds: 60,
    icarusSeconds: 0.2,
    setUp: winstar('oled0010-20x4'),
  },
  {
    name: 'i2c',
    title: 'US2066, continuous I²C at 400 kHz',
    seconds: 20,
    icarusSeconds: 0.1,
    setUp: US2066,
    traffic: I2C_TRAFFIC,
  },
  { name: 'vcd', title: 'US2066, every signal to VCD', seconds: 1, icarusSeconds: 0.1, setUp: US2066, waves: 'vcd' },
  {
    name: 'null',
    title: 'The same VCD, to the null device',
    seconds: 10,
    icarusSeconds: 0.1,
    setUp: US2066,
    waves: 'vcd',
    discards: true,
  },
  { name: 'fst', title: 'US2066, every signal to FST', seconds: 10, icarusSeconds: 0.1, setUp: US2066, waves: 'fst' },
  {
    name: 'busy-fst',
    title: 'Two RS0012, continuous I²C, every signal to FST',
    seconds: 2,
    icarusSeconds: 0.03,
    setUp: `bus i2c\n${winstar('rs0012-20x4', RS0012_POWER)}`,
    traffic: I2C_TRAFFIC,
    waves: 'fst',
  },
];

export const scenarioNamed = (name: string) => SCENARIOS.find((known) => known.name === name) as Scenario;

export function scriptOf({ setUp, traffic }: Scenario, seconds: number): string {
  if (!traffic) return `${setUp}\nwait ${seconds}s\n`;
  return `${setUp}\nrepeat ${Math.ceil(seconds / traffic.seconds)}\n${traffic.script}\nend\n`;
}
