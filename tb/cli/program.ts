import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { InputError, printable } from '../input/input-error.ts';
import { parseFrequency, parseTime } from '../input/quantities.ts';
import { withInputFlags } from './check-flags.ts';
import { withConformFlags } from './conform-flags.ts';
import { EXIT } from './exit.ts';
import { checkFileValues } from './file-values.ts';
import {
  clockOption,
  option,
  withBenchFlags,
  withChipFlags,
  withModelFlags,
  withModuleFlags,
  withRunFlags,
} from './flags.ts';
import { withHostBoardFlags } from './host-board-flags.ts';
import { list } from './list.ts';
import { runAs } from './run.ts';
import { test } from './test.ts';

const EXAMPLES: Record<string, string[]> = {
  'oled-rtl': ['run hello.oled --png hello.png', 'replay capture.sr --module oled0010-16x2 --log', 'help run'],
  run: ['run hello.oled --bus spi --log', 'run hello.oled --vcd hello.vcd --trace "pins.*" --to 2ms'],
  test: ['test scripts/', 'test hello.oled --strict --busy drop'],
  replay: ['replay bus.sr --module so1602a --map scl=D0,sda=D1', 'replay bus.csv --script bus.oled'],
  firmware: ['firmware sketch.hex --for 2s', 'firmware lcd.hex --for 1s --module oled0010-16x2 --bus 6800-4'],
  exec: ['exec --module so1602a -- python3 hello.py', 'exec --module oled0010-16x2 --backpack 27 --for 2s -- ./clock'],
  check: [
    'check hello.oled',
    'check lcd.hex --for 1s --module oled0010-16x2 --bus 6800-4',
    'check --module so1602a --for 5s -- python3 menu.py',
  ],
  example: ['example > hello.oled', 'example --module oled0010-16x2 --bus 6800-4'],
  verilog: ['verilog us2066 --out us2066', 'verilog rs0012 --out rs0012 --testbench hello.oled'],
  conform: ['conform us2066 oled.v --top oled', 'conform oled0010 src/*.vhd --top lcd --bus 6800-8'],
  model: ['model --module oled0010-16x2 --bus 6800-4 --out lcd.v --name lcd'],
};

/** Runs a command and sets the exit status. Unusable input gets one message, and no stack trace. */
export async function execute(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof InputError) console.error(`oled-rtl: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.unusable;
  }
}

/** Commands with heavy libraries are loaded only when they are used. */
export function createProgram(): Command {
  const program = new Command('oled-rtl')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .hook('preAction', (_, command) => checkFileValues(command))
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) });

  withRunFlags(program.command('run').addOption(clockOption()))
    .description('run a script, and show the glass and the diagnostics')
    .argument('<script>', 'a .oled file, or - for standard input')
    .action(runAs('run'));

  withBenchFlags(program.command('test').addOption(clockOption()))
    .description('run every .oled script, and count those that pass')
    .argument('<paths...>', 'scripts, and folders to search')
    .action(test);

  withRunFlags(
    program
      .command('replay')
      .option('--map <pin=channel,...>', 'name the channels, such as scl=D0,sda=D1')
      .addOption(option('--sample-rate <frequency>', 'if the file does not state it', parseFrequency))
      .addOption(option('--lead-in <time>', 'power the module this long before the recording starts', parseTime))
      .option('--script <file>', 'save the traffic as a .oled script'),
  )
    .description('drive the pins from a recording')
    .argument('<capture>', 'a .vcd, a sigrok .sr, or a .csv of levels or of decoded I²C or SPI')
    .action(runAs('replay'));

  withRunFlags(
    withHostBoardFlags(program.command('firmware'))
      .addOption(option('--for <time>', 'how long to run', parseTime).makeOptionMandatory())
      .option('--map <pin=arduino_pin,...>', 'the wiring, such as rs=7,e=8,rw=none,vdd=9')
      .option('--mcu <name>', 'such as atmega328p (Uno) or atmega2560 (Mega); default: told from the file')
      .addOption(option('--cpu-clock <frequency>', 'of the microcontroller (default 16MHz)', parseFrequency))
      .addOption(option('--lead-in <time>', 'power the module this long before the firmware starts', parseTime))
      .option('--serial-in <file>', 'send this to the serial port; - for standard input'),
  )
    .description('drive the pins from the firmware of an Arduino Uno or Mega')
    .argument('<file>', 'the firmware, as ELF or Intel HEX')
    .action(runAs('firmware'));

  withRunFlags(
    withHostBoardFlags(program.command('exec'))
      .addOption(option('--for <time>', 'end the program after this much chip time', parseTime))
      .option('--map <pin=line,...>', 'the GPIO lines, by BCM number, such as rs=25,e=24')
      .addOption(
        option('--clock <frequency>', 'of I²C (default 100kHz), or of SPI until it is set (125MHz)', parseFrequency),
      )
      .addOption(option('--lead-in <time>', 'power the module this long before the program starts', parseTime)),
  )
    .description("drive the pins from a Linux program's I²C, SPI and GPIO devices")
    .usage('[options] -- <program...>')
    .argument('<program...>', 'the program and its arguments, after --')
    .action(async (command, flags) => (await import('./exec.ts')).exec(command, flags));

  withInputFlags(program.command('check'))
    .description('run an input on every kind of part, and after every reset of the host')
    .usage('[options] <input> | [options] -- <program...>')
    .argument('<input...>', 'what run, replay, firmware or exec takes, with its flags; --strict counts every corner')
    .action(async (input, flags, command) => (await import('./check.ts')).check(input, flags, command));

  withModuleFlags(program.command('example'))
    .description('print a script with a start-up that passes check')
    .action(async (flags) => (await import('./example.ts')).example(flags));

  const verilog = program
    .command('verilog')
    .description('write a chip as Verilog-2005')
    .argument('<chip>', 'us2066, oled0010 or rs0012')
    .requiredOption('--out <dir>', 'the folder to write')
    .option('--single-file', 'write one file, with the ROM inside and names that cannot clash')
    .option('--single-clock', 'clock everything by one more input, sys_clk, which samples the other pins')
    .option('--formal', 'add the assertions and covers, under `ifdef FORMAL, and a job for SymbiYosys')
    .option('--stand-in', "write a design that replaces --module (default: the chip's first), with its glass on VGA")
    .option('--testbench <script>', 'also write a self-checking bench that plays this script');
  withChipFlags(withModuleFlags(verilog)).action(async (chip, flags) =>
    (await import('./verilog.ts')).verilog(chip, flags),
  );

  withConformFlags(program.command('conform'))
    .description('judge your own Verilog or VHDL of a chip, at its pins')
    .argument('<chip>', 'us2066, oled0010 or rs0012')
    .argument('<files...>', 'the sources of your port')
    .action(async (chip, files, flags) => (await import('./conform.ts')).conform(chip, files, flags));

  const model = program
    .command('model')
    .description('write a module as one Verilog file, for your own testbench')
    .requiredOption('--out <file>', 'the file to write')
    .option('--name <name>', "of the Verilog module (default: the module's, with _ for -)");
  withModelFlags(model).action(async (flags) => (await import('./model.ts')).model(flags));

  program.command('list').description('list the modules, their buses and the pin names').action(list);
  for (const command of [program, ...program.commands]) {
    const lines = EXAMPLES[command.name()]?.map((line) => `  oled-rtl ${line}`);
    if (lines) command.addHelpText('after', `\nExamples:\n${lines.join('\n')}`);
  }
  return program;
}
