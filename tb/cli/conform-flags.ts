import { type Command, Option } from 'commander';
import { BUSES, type BusName } from '../board/pins.ts';
import { choose } from '../input/choose.ts';
import { InputError, quote } from '../input/input-error.ts';
import { parseTime } from '../input/quantities.ts';
import { addressOption, type BenchFlags, clockOption, fontOption, option } from './flags.ts';

const SIMULATORS = ['verilator', 'icarus', 'ghdl', 'other'] as const;
const ALSO_CALLED: Record<string, string> = { iverilog: 'icarus' };

export interface ConformFlags extends Pick<BenchFlags, 'font' | 'address' | 'clock' | 'strict'> {
  top: string;
  bus?: BusName[];
  simulator?: (typeof SIMULATORS)[number];
  script?: string;
  out: string;
  seed: number;
  sysClocks?: number;
  timeout: number;
  json?: boolean;
}

const wholeNumber = (least: number, most: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InputError(`${quote(text)} is not a whole number from ${least} to ${most}`);
};

function parseTop(text: string): string {
  if (/^[a-z_]\w*$/i.test(text)) return text;
  throw new InputError(`${quote(text)} is not the name of a module or an entity`);
}

const parseBuses = (text: string, before: BusName[] = []) => [
  ...new Set([...before, ...text.split(',').map((name) => choose('bus', name.trim(), BUSES))]),
];

export function withConformFlags(command: Command): Command {
  const simulator = (text: string) => choose('simulator', ALSO_CALLED[text] ?? text, SIMULATORS);
  const options: Option[] = [
    option('--top <name>', 'the top module or entity', parseTop).makeOptionMandatory(),
    option('--bus <name>', 'a bus that the port has; repeatable (default: all)', parseBuses),
    option('--simulator <name>', 'verilator, icarus or ghdl (default: the fastest installed), or other', simulator),
    new Option('--script <file>', 'run just this script'),
    new Option('--out <dir>', 'the folder for the scripts and waveforms of faults').default('conform-out'),
    option('--seed <number>', 'picks the random programs', wholeNumber(0, 2 ** 32 - 1)).default(1),
    new Option('--strict', 'also fail a difference in what is only assumed'),
    new Option('--json', 'print only the result, as JSON'),
    fontOption(),
    addressOption(),
    clockOption(),
    option(
      '--sys-clocks <count>',
      'cycles of sys_clk to half a period of clk (default: as few as work)',
      wholeNumber(1, 1000),
    ),
    option('--timeout <time>', 'a simulation that stands still this long hangs', parseTime).default(20e9, '20s'),
  ];
  for (const each of options) command.addOption(each);
  return command;
}
