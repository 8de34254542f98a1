import { type Command, Option } from 'commander';
import type { BusyPolicy } from '../../rtl/bus/transfer.ts';
import { backpackNamed } from '../board/backpack-order.ts';
import { DEFAULT_MODULE, ioNamed, moduleNamed } from '../board/chips/modules.ts';
import type { ConnectorOptions } from '../board/connectors.ts';
import { CORNERS, parseCorners } from '../board/corners.ts';
import type { ModuleChoice } from '../board/modules/description.ts';
import { BUSES } from '../board/pins.ts';
import { choose } from '../input/choose.ts';
import { InputError } from '../input/input-error.ts';
import { parseFrequency, parseTime } from '../input/quantities.ts';
import { SEVERITIES, type Severity } from '../observe/diagnostics.ts';
import { parseColor, type Rgb } from '../observe/pictures/color.ts';
import { i2cAddress } from '../stimulus/script/grammar.ts';
import { LineReader } from '../stimulus/script/line-reader.ts';

/** Which module is on the bench, and how the run is judged. A flag that was not given is undefined. */
export interface BenchFlags extends ConnectorOptions {
  module?: ModuleChoice;
  busy?: BusyPolicy;
  address?: number;
  io?: string;
  corner?: string[];
  clock?: number;
  externalClock?: number;
  font?: string[];
  maxTime?: number;
  strict?: boolean;
  failOn?: Severity;
}

/** What `run`, `replay` and `firmware` share. */
export interface RunFlags extends BenchFlags {
  after?: string;
  vcd?: string;
  fst?: string;
  trace?: string[];
  from?: number;
  to?: number;
  html?: string;
  png?: string;
  gif?: string;
  live?: boolean;
  color?: Rgb;
  log?: boolean;
  screens?: boolean;
  expect?: string[];
  json?: boolean;
}

/** The lowest severity that fails the run, if any does. */
export const failingSeverity = ({ strict, failOn }: BenchFlags): Severity | undefined => (strict ? 'note' : failOn);

/** An option whose value is read at once, with the flag named in any complaint. */
export function option<Value>(flags: string, help: string, parse: (text: string, before?: Value) => Value): Option {
  return new Option(flags, help).argParser((text: string, before: Value) => {
    try {
      return parse(text, before);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${flags.split(' ')[0]}: ${error.message}`) : error;
    }
  });
}

/** For a flag that may be repeated. */
const collect = (text: string, earlier: string[] = []) => [...earlier, text];

export function parseAddress(text: string): number {
  const reader = new LineReader(text);
  const address = i2cAddress(reader);
  reader.end();
  return address;
}

const busyOption = () =>
  option('--busy <policy>', 'accept (default) or drop a byte that comes while the chip is busy', (text) =>
    choose('policy', text, ['accept', 'drop']),
  );
export const addressOption = () => option('--address <hex>', 'the I²C address (default 3C)', parseAddress);
export const clockOption = () =>
  option('--clock <frequency>', 'the bus clock (default: the fastest allowed)', parseFrequency);
export const fontOption = () =>
  option('--font <file>', 'dot patterns to use: BDF, a glyph sheet or a public table; repeatable', collect);

const backpackOption = () =>
  option(
    '--backpack <hex>',
    'a PCF8574 at this I²C address drives the 4-bit bus; another pin order follows it, as in 27:d=0-3,rs=4,rw=5,e=6',
    backpackNamed,
  );

const cornerOption = () =>
  option<string[]>(
    '--corner <name>',
    `${CORNERS.join(', ').replace('interrupted', '$&:N')}; repeatable, or apart by commas`,
    (text, earlier = []) => [...earlier, ...parseCorners(text)],
  );

export const withModuleFlags = (command: Command) =>
  command
    .addOption(
      option(
        '--module <name>',
        `see "list", or a module file (default ${DEFAULT_MODULE})`,
        (text) => moduleNamed(text).choice,
      ),
    )
    .addOption(option('--bus <name>', BUSES.join(', '), (text) => choose('bus', text, BUSES)));

export const withChipFlags = (command: Command) =>
  command.addOption(busyOption()).addOption(addressOption()).addOption(fontOption());

export const withModelFlags = (command: Command) =>
  withChipFlags(withModuleFlags(command)).addOption(backpackOption()).addOption(cornerOption());

export function withBenchFlags(command: Command): Command {
  return withModuleFlags(command.optionsGroup('Module:'))
    .addOption(busyOption())
    .addOption(addressOption())
    .addOption(option('--io <voltage>', "a US2066's I/O supply: 3.3V (default) or 5V", ioNamed))
    .addOption(backpackOption())
    .addOption(option('--external-clock <frequency>', 'clock the chip from its CL pin', parseFrequency))
    .addOption(fontOption())
    .addOption(cornerOption())
    .optionsGroup('Verdict:')
    .option('--strict', 'any diagnostic fails the run')
    .addOption(
      option('--fail-on <severity>', 'a warning fails the run, or a note too', (text) =>
        choose('severity', text, SEVERITIES),
      ),
    )
    .addOption(option('--max-time <time>', 'raise the limit on simulated time (default 10min)', parseTime));
}

export function withRunFlags(command: Command): Command {
  return withBenchFlags(command.option('--after <script>', 'run this first: the start-up that the input lacks'))
    .addOption(option('--expect <text>', 'fail unless a screen shows this text; repeatable, in order', collect))
    .optionsGroup('Output:')
    .option('--json', 'print only the result, as JSON')
    .option('--screens', 'print every picture that the glass held for 100 ms or more')
    .option('--log', 'print every bus transfer with its meaning')
    .option('--html <file>', 'save a page with the glass, the log and the waves of every moment')
    .option('--png <file>', 'save the last frame')
    .option('--gif <file>', 'save the whole run')
    .option('--live', 'play the run in the terminal, in real time')
    .addOption(option('--color <color>', 'of the dots: a name such as amber, or #rrggbb', parseColor))
    .optionsGroup('Waveforms:')
    .option('--vcd <file>', 'save waveforms, with two .gtkw views beside them')
    .option('--fst <file>', 'the same as FST, which is far smaller')
    .addOption(option('--trace <glob>', 'only these signals, such as "pins.*"; repeatable', collect))
    .addOption(option('--from <time>', 'start the waveforms and the page here', parseTime))
    .addOption(option('--to <time>', 'end the waveforms and the page here', parseTime));
}
