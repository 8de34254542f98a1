/** Runs a program on a microcontroller that is wired to a module's pins. */
import type { Bench } from '../../bench/bench.ts';
import { keepReads } from '../../bench/keep-reads.ts';
import type { Board } from '../../board/board.ts';
import { formatTime } from '../../input/quantities.ts';
import { HostBoard } from '../host-board/host-board.ts';
import type { HostBoardPlan } from '../host-board/plan.ts';
import { connectionsOf } from '../host-wiring.ts';
import { TrafficWatch } from '../traffic/traffic-watch.ts';
import type { Program } from './files/program.ts';
import { Harness } from './harness.ts';
import { type Machine, Microcontroller } from './microcontroller.ts';
import { RESET_FLAG } from './peripherals/watchdog.ts';

export interface FirmwareOptions {
  program: Program;
  plan: HostBoardPlan;
  forNs: number;
  /** Default 16 MHz. */
  cpuHz?: number;
  /** The module is powered this long before the program starts. */
  leadInNs?: number;
  serialInput?: Uint8Array;
  onSerialOutput?(byte: number): void;
}

const STEP_NS = 5e6;

/** The microcontroller that last ran beside each board. Its memories outlast a reset of the host. */
const lastCores = new WeakMap<Board, Microcontroller>();

/** Runs the program for the time asked, a little at each step. */
export function* runFirmware(bench: Bench, options: FirmwareOptions): Generator<void> {
  const { board } = bench;
  const { program, plan, forNs, leadInNs = 0 } = options;
  const startNs = board.timeNs + (board.isWarm ? 0 : leadInNs);
  const endNs = startNs + forNs;
  board.checkTime(endNs);
  keepReads(bench);
  const hostBoard = new HostBoard(bench, plan, startNs);
  const harness = new Harness(bench, program.mcu, hostBoard, endNs);
  while (board.timeNs < startNs) yield board.advanceTo(Math.min(board.timeNs + STEP_NS, startNs));

  const machine = machineFor(options, lastCores.get(board)?.machine.eeprom);
  const restart = (timeNs: number, flag: number) => {
    const core = new Microcontroller(machine, harness, timeNs, flag, lastCores.get(board));
    lastCores.set(board, core);
    return core;
  };
  let core = restart(startNs, board.isWarm ? RESET_FLAG.external : RESET_FLAG.powerOn);
  let watchdogResets = 0;
  const watch = new TrafficWatch(bench, {
    name: 'the firmware',
    wiring: connectionsOf(plan.wiring, plan.host.nameOf),
    devices: plan.devices,
    lines: () => harness.lines,
    advice: () => (watchdogResets > 1 ? whyResetting(watchdogResets) : whyIdle(core, options)),
  });
  while (board.timeNs < endNs) {
    core.runTo(Math.min(board.timeNs + STEP_NS, endNs, harness.nextInputNs));
    if (core.wasReset) {
      watchdogResets++;
      core = restart(core.timeNs, RESET_FLAG.watchdog);
    }
    harness.catchUp(Math.floor(core.timeNs));
    yield;
  }
  watch.judge();
  watch.expectText();
}

function machineFor(options: FirmwareOptions, keptEeprom?: Machine['eeprom']): Machine {
  const { program, cpuHz = 16e6, serialInput, onSerialOutput: send } = options;
  const unread = serialInput?.values();
  return {
    ...program,
    cpuHz,
    eeprom: keptEeprom ?? program.eeprom.slice(),
    serial: { send, receive: unread && (() => unread.next().value) },
  };
}

const whyResetting = (resets: number) =>
  `The watchdog reset it ${resets} times, and stays on after a reset; clear MCUSR and call wdt_disable() first`;

function whyIdle({ cpu, isAsleep, usart }: Microcontroller, { forNs, serialInput }: FirmwareOptions): string {
  const address = `0x${(2 * cpu.pc).toString(16)}`;
  const place = `After ${formatTime(forNs)} it is ${isAsleep ? 'asleep' : 'running'} at the address ${address}`;
  const input = usart.isListening && !serialInput ? ', serial input (--serial-in)' : '';
  return `${place}, so it needs a longer --for, or it hangs as it waits for a pin (--input)${input} or another chip (--device)`;
}
