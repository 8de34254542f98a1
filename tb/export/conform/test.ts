import { spelled } from '../../board/chips/modules.ts';
import type { ModuleChoice } from '../../board/modules/description.ts';
import type { BusName } from '../../board/pins.ts';
import { hexByte } from '../../input/hex.ts';
import { formatTime } from '../../input/quantities.ts';
import { type Step, statementOf } from '../../reference/generators/program.ts';
import type { Levels } from './pinout.ts';

/** A wait this long or longer is a look at the glass. */
export const LOOK_NS = 10e6;
export const LOOK: Step = { op: 'wait', ns: LOOK_NS };

/** The ways in which a host may keep to a datasheet, which no statement can choose. */
export const HOSTS = ['plain', 'bursts', 'shared-bus', 'always-selected', 'other-form'] as const;
export type HostManner = (typeof HOSTS)[number];

/** What a test looks at beside the rest: a second copy of the port as its slave, PCK and PCK2, or the ROM. */
export const WATCHED = ['cascade', 'converters', 'glyphs'] as const;

export type TestStep = (Step | { op: 'poll' } | { op: 'pace'; on: boolean }) & {
  /** Such as `fade.oled:12`. */
  place?: string;
};

/** One script on one bus, which starts at power-on. */
export interface Test {
  name: string;
  /** The datasheet's section, and what the test is about. */
  title: string;
  module: ModuleChoice;
  bus: BusName;
  address: number;
  clockHz?: number;
  host: HostManner;
  /** Those that differ from the module's. */
  straps: Levels;
  watch?: (typeof WATCHED)[number];
  steps: TestStep[];
}

/** Such as `i2c-5.8-busy-flag`. It also names the test's files. */
export const nameOf = ({ bus, name }: Test) => `${bus}-${name}`;

export const isLook = (step: TestStep) => step.op === 'wait' && step.ns >= LOOK_NS;

function lineOf(step: TestStep): string {
  if (step.op === 'poll') return 'poll';
  if (step.op === 'pace') return `pace ${step.on ? 'on' : 'off'}`;
  return step.op === 'wait' && step.ns % 1e6 === 0 ? `wait ${formatTime(step.ns).replace(' ', '')}` : statementOf(step);
}

/** The lines of a script that come before its steps. */
export function headerOf({ title, module, bus, address, clockHz, host, straps, watch }: Test): string[] {
  const settings = Object.entries({ ...(host !== 'plain' && { host }), ...(watch && { watch }), ...straps });
  return [
    `# ${title}`,
    ...(settings.length > 0 ? [`# conform: ${settings.map((setting) => setting.join('=')).join(' ')}`] : []),
    `module ${spelled(module)}`,
    `bus ${bus}`,
    ...(address === 0x3c ? [] : [`address ${hexByte(address)}`]),
    ...(clockHz ? [`clock ${clockHz}Hz`] : []),
  ];
}

export const scriptOf = (test: Test) => [...headerOf(test), ...test.steps.map(lineOf), ''].join('\n');
