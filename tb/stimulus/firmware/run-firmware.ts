/** Runs a program on a microcontroller that is wired to a module's pins. */
import { EEPROMMemoryBackend } from 'avr8js';
import type { Bench } from '../../bench/bench.ts';
import { keepReads } from '../../bench/keep-reads.ts';
import { formatTime } from '../../input/quantities.ts';
import { counted } from '../../observe/monitors/wording.ts';
import { connectionsOf, type Wiring } from '../host-wiring.ts';
import { TrafficWatch } from '../traffic/traffic-watch.ts';
import { arduinoName } from './arduino-pins.ts';
import type { Program } from './files/program.ts';
import { Harness } from './harness.ts';
import { type Machine, Microcontroller } from './microcontroller.ts';
import { RESET_FLAG } from './peripherals/watchdog.ts';

export interface FirmwareOptions {
  program: Program;
  wiring: Wiring;
  forNs: number;
  /** Default 16 MHz. */
  cpuHz?: number;
  /** The module is powered this long before the program starts. */
  leadInNs?: number;
  serialInput?: Uint8Array;
  onSerialOutput?(byte: number): void;
}

const STEP_NS = 5e6;

export class FirmwareRun {
  private readonly machine: Machine;
  private core?: Microcontroller;
  private serialBytesRead = 0;
  private watchdogResets = 0;

  constructor(
    private readonly bench: Bench,
    private readonly options: FirmwareOptions,
  ) {
    const { program, cpuHz = 16e6, serialInput, onSerialOutput: send } = options;
    const eeprom = new EEPROMMemoryBackend(program.eeprom.length);
    eeprom.memory.set(program.eeprom);
    const receive = serialInput && (() => serialInput[this.serialBytesRead++]);
    this.machine = { ...program, cpuHz, eeprom, serial: { send, receive } };
    keepReads(bench);
  }

  /** Runs for the time asked, a little at each step. A second call is a press of the reset button. */
  *steps(): Generator<void> {
    const { bench, machine } = this;
    const { board } = bench;
    const { wiring, forNs, leadInNs = 0 } = this.options;
    const startNs = board.timeNs + (this.core ? 0 : leadInNs);
    const endNs = startNs + forNs;
    board.checkTime(endNs);
    const harness = new Harness(board, machine.mcu, wiring, endNs);
    while (board.timeNs < startNs) yield board.advanceTo(Math.min(board.timeNs + STEP_NS, startNs));

    const watch = new TrafficWatch(bench, {
      name: 'the firmware',
      wiring: connectionsOf(wiring, (pad) => arduinoName(machine.mcu, pad)),
      lines: () => harness.lines,
      advice: () => this.whyIdle(core),
    });
    const restart = (timeNs: number, flag: number) => {
      this.core = new Microcontroller(machine, harness, timeNs, flag, this.core);
      return this.core;
    };
    this.serialBytesRead = this.watchdogResets = 0;
    let core = restart(startNs, this.core ? RESET_FLAG.external : RESET_FLAG.powerOn);
    while (board.timeNs < endNs) {
      core.runTo(Math.min(board.timeNs + STEP_NS, endNs));
      if (core.wasReset) {
        this.watchdogResets++;
        core = restart(core.timeNs, RESET_FLAG.watchdog);
      }
      harness.catchUp(Math.floor(core.timeNs));
      yield;
    }
    watch.judge();
  }

  private whyIdle({ cpu, isAsleep, usart }: Microcontroller): string {
    const { forNs, serialInput } = this.options;
    if (this.watchdogResets > 1) {
      const fault = `The watchdog reset it ${counted(this.watchdogResets, 'time')}`;
      return `${fault}, and stays on after a reset; clear MCUSR and call wdt_disable() first`;
    }
    const address = `0x${(2 * cpu.pc).toString(16)}`;
    const place = `After ${formatTime(forNs)} it is ${isAsleep ? 'asleep' : 'running'} at the address ${address}`;
    const input = usart.isListening && !serialInput ? ', serial input (--serial-in)' : '';
    return `${place}, so it needs a longer --for, or it hangs as it waits for a pin${input} or another device`;
  }
}
