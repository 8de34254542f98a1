/** Drives a bench's pins from a recording. */
import type { Bench } from '../../bench/bench.ts';
import { keepReads } from '../../bench/keep-reads.ts';
import type { BenchOptions } from '../../bench/options.ts';
import type { Board } from '../../board/board.ts';
import { moduleNamed, pinsOf } from '../../board/chips/modules.ts';
import { hostSideOf } from '../../board/connectors.ts';
import { resetsHost } from '../../board/corners.ts';
import { BUS_PINS, BUSES, idleLevels, is8080, isFourBit, maskOf, PIN, SUPPLIES } from '../../board/pins.ts';
import { choose } from '../../input/choose.ts';
import { InputError } from '../../input/input-error.ts';
import type { Connections, PinMap } from '../pin-map.ts';
import { atLine } from '../script/at-line.ts';
import { cureForNoI2c, guessWiring } from '../traffic/guess.ts';
import { TrafficWatch } from '../traffic/traffic-watch.ts';
import { type Capture, maskOfTaps, type Sample } from './capture.ts';
import { recordActivity } from './channel-activity.ts';
import { nameOfWire, type Wire } from './channel-map.ts';
import { type Connection, connect } from './connect.ts';
import { BENCH_SIGNAL, benchTaps, cornersFor, recordedSettings, restartNsOf } from './own-waveforms.ts';
import { I2cPlayback } from './playback/i2c.ts';
import { ParallelPlayback } from './playback/parallel.ts';
import { HAS_X } from './playback/playback.ts';
import { SerialPlayback } from './playback/serial.ts';

/** A recording keeps its own clock, unless that starts below zero or after this. */
const LATEST_START_NS = 60e9;
const STEP_NS = 10e6;
const STEP_SAMPLES = 256;
const SETTLING_NS = 2000;
const POWERED = BENCH_SIGNAL.vdd | BENCH_SIGNAL.vcc;
const SWITCHES = POWERED | BENCH_SIGNAL.v16;
const BENCH_SIGNALS = SWITCHES | BENCH_SIGNAL.input_ended | BENCH_SIGNAL.host_restarted;

export class Replay {
  /** The bench that suits the recording. What the caller chose stands. */
  readonly options: BenchOptions;
  /** Plays what the host did before its reset, if the file holds that and `options` have that corner. */
  readonly firstRun?: (bench: Bench) => Generator<void>;
  private readonly connection: Connection;
  /** In a file from a corner that resets the host, the input is the second run, which starts here. */
  private readonly restartNs?: number;

  constructor(
    private readonly capture: Capture,
    chosen: BenchOptions = {},
    map: PinMap = {},
  ) {
    const given = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined));
    const { corners: recordedCorners, ...recorded } = recordedSettings(capture) ?? {};
    const settings: BenchOptions = { ...recorded, ...given };
    const hostBus = hostSideOf(settings).bus;
    const module = moduleNamed(settings.module);
    const extraPins = pinsOf(module, 'i2c').filter((pin) => !BUS_PINS.i2c.includes(pin));
    this.connection = connect(capture, map, hostBus ? choose('bus', hostBus, BUSES) : undefined, extraPins);
    const { bus, levels, sampleNs } = this.connection;
    this.restartNs = restartNsOf(capture);
    const corners = cornersFor(settings, recordedCorners, this.restartNs !== undefined);
    if (this.restartNs !== undefined && corners.find(resetsHost) === recordedCorners?.find(resetsHost)) {
      this.firstRun = (bench) => this.upToRestart(bench);
    }
    this.options = {
      ...settings,
      corners: corners.length > 0 ? corners : undefined,
      bus,
      levels,
      sampleNs,
      endsAnywhere: benchTaps(capture).length === 0,
    };
    if (bus === 'i2c' && !hostBus && !module.buses.includes(bus)) this.refuseI2c(module.name);
  }

  /** Whether it is known to hold all the traffic since power-on, as a file from `--vcd` does. */
  get isWhole(): boolean {
    return !this.options.endsAnywhere && this.connection.firstNs === 0;
  }

  get connections(): Connections {
    return this.named((wire) => nameOfWire(wire) + (wire.channel.remark ? ` (${wire.channel.remark})` : ''));
  }

  /**
   * Plays the recording into a bench made from `options`, a little at each step, after an idle lead-in.
   * Its time 0 is the bench's present time.
   */
  *steps(bench: Bench, leadInNs = 0): Generator<void> {
    const { board } = bench;
    const { levels, firstNs, surveyedNs } = this.connection;
    yield takeOver(board, levels);
    // A second run was not made to wait for a chip that has just been powered.
    const waitNs = this.restartNs === undefined ? leadInNs : Math.max(leadInNs, board.profile.powerOnNs - board.timeNs);
    const startNs = this.restartNs ?? (firstNs < 0 || firstNs > LATEST_START_NS ? firstNs : 0);
    const originNs = startNs - (board.isWarm ? 0 : waitNs) - board.timeNs;
    this.checkTime(board, (this.capture.durationNs ?? surveyedNs) - originNs);
    keepReads(bench);
    const watch = new TrafficWatch(bench, {
      name: 'the recording',
      wiring: this.named(nameOfWire),
      lines: () => this.activity(),
      advice: () => 'Check the probes, the trigger, --bus and --map',
    });

    const { last, midTransfer } = yield* this.play(bench, originNs, this.restartNs ?? -Infinity, Infinity);
    if (!(last.levels & BENCH_SIGNAL.input_ended)) warnIfCutOff(bench, midTransfer, last.brokenLine);
    watch.judge();
  }

  private *upToRestart(bench: Bench): Generator<void> {
    const { restartNs = 0 } = this;
    yield* this.play(bench, 0, -Infinity, restartNs);
    bench.board.advanceTo(restartNs);
  }

  /** Plays the samples from one of the file's times up to another. `originNs` is the file's time at the bench's time 0. */
  private *play(bench: Bench, originNs: number, fromNs: number, toNs: number) {
    const { board } = bench;
    const { bus, taps, levels } = this.connection;
    const Kind = bus === 'i2c' ? I2cPlayback : bus === 'spi' ? SerialPlayback : ParallelPlayback;
    const playback = new Kind(bench, maskOfTaps(taps));
    let last: Sample = { timeNs: 0, levels: levels | (board.supplies.vdd ? POWERED : BENCH_SIGNAL.vcc) };
    let count = 0;
    for (const sample of this.capture.samples([...taps, ...benchTaps(this.capture)], last.levels)) {
      if (sample.timeNs >= toNs) break;
      if (sample.timeNs < fromNs) {
        last = sample;
        continue;
      }
      const timeNs = sample.timeNs - originNs;
      const changed = sample.levels ^ last.levels;
      this.checkTime(board, timeNs);
      while (timeNs - board.timeNs > STEP_NS && !playback.isHoldingBack) yield board.advanceTo(board.timeNs + STEP_NS);
      if (++count % STEP_SAMPLES === 0) yield;
      if (changed & SWITCHES) switchSupplies(board, timeNs, changed, sample.levels);
      if (changed & ~BENCH_SIGNALS || sample.hasX !== last.hasX) playback.play(timeNs, wiresOf(last), wiresOf(sample));
      last = sample;
      if (sample.levels & BENCH_SIGNAL.input_ended) break;
    }
    const midTransfer = playback.end();
    board.advanceTo(last.timeNs - originNs);
    return { last, midTransfer };
  }

  private named(nameOf: (wire: Wire) => string): Connections {
    return Object.fromEntries(Array.from(this.connection.wires, ([pin, wire]) => [pin, nameOf(wire)]));
  }

  private activity() {
    return recordActivity(this.capture, [...this.connection.wires.values()]);
  }

  private refuseI2c(module: string): never {
    const cure = cureForNoI2c(guessWiring(this.activity().trace()));
    throw new InputError(`the recording is of I²C, and ${module} has no bus "i2c"; ${cure}`, this.capture);
  }

  private checkTime(board: Board, timeNs: number): void {
    atLine(this.capture.file, undefined, () => board.checkTime(timeNs));
  }
}

const wiresOf = ({ levels, hasX }: Sample) => (levels & ~BENCH_SIGNALS) | (hasX ? HAS_X : 0);

/** Takes the pins from where an earlier host has left them to the recording's first levels, with no transfer. */
function takeOver(board: Board, levels: number): void {
  const bus = board.connector.bus;
  if (((board.hostPins ^ levels) & (maskOf(bus) | PIN.cs)) === 0) return;
  const strobes = PIN.e | (is8080(bus) ? PIN.rw : 0);
  for (const word of [(levels & ~strobes & ~PIN.scl) | (idleLevels(bus) & strobes), levels]) {
    board.drive(word);
    board.advanceTo(board.timeNs + SETTLING_NS);
  }
}

function switchSupplies(board: Board, timeNs: number, changed: number, levels: number): void {
  board.advanceTo(timeNs);
  for (const supply of SUPPLIES) {
    if (changed & BENCH_SIGNAL[supply]) board.setSupply(supply, Boolean(levels & BENCH_SIGNAL[supply]));
  }
}

function warnIfCutOff({ board, diagnostics }: Bench, midTransfer: boolean, brokenLine?: number): void {
  // Once a nibble is lost, every byte ends halfway.
  const isOutOfStep = isFourBit(board.bus) && diagnostics.all.some(({ code }) => code === 'partial-frame');
  if (!brokenLine && (!midTransfer || isOutOfStep)) return;
  const how = brokenLine ? `line ${brokenLine}` : 'a transfer (or the chip is out of step with the host)';
  diagnostics.raise(
    'partial-frame',
    'cut off',
    () => `the capture is cut off in the middle of ${how}; it was replayed as far as it goes`,
  );
}
