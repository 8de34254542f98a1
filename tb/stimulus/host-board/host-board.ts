/** The rest of a host's board during one run: its held inputs, its other I²C chips, and the switch of the module's supply. */
import type { Bench } from '../../bench/bench.ts';
import { formatTime } from '../../input/quantities.ts';
import type { DiagnosticCode } from '../../observe/diagnostics.ts';
import { I2cDevices } from './i2c-devices.ts';
import type { HostBoardPlan } from './plan.ts';

/** What follows when a host waits for a chip that is not there. */
const SIGNS_OF_ABSENCE: DiagnosticCode[] = ['no-acknowledge', 'no-traffic', 'nothing-shown'];

export class HostBoard {
  readonly devices: I2cDevices;
  private readonly inputs: HostBoardPlan['inputs'];
  private readonly readOpen = new Set<number>();

  constructor(
    private readonly bench: Bench,
    readonly plan: HostBoardPlan,
    /** When the host starts. */
    startNs = bench.timeNs,
  ) {
    const { board, diagnostics } = bench;
    this.devices = new I2cDevices(bench, plan.devices);
    this.inputs = plan.inputs.map((input) => ({ ...input, timeNs: startNs + input.timeNs }));
    diagnostics.adviceFor = (code) => (SIGNS_OF_ABSENCE.includes(code) ? this.devices.suggestion() : undefined);
    // On the module's own bus, the monitors tell of it.
    if (board.connector.bus !== 'i2c') board.onInputEnded(() => this.noteAbsence());
    this.power(false);
  }

  /** The voltage at which `--input` holds a place, if it does by then. */
  voltsAt(place: number, timeNs = this.bench.timeNs): number | undefined {
    return this.inputs.findLast((input) => input.place === place && input.timeNs <= timeNs)?.volts;
  }

  /** The same as a logic level. The threshold is assumed to be half the supply. */
  isHigh(place: number, timeNs?: number): boolean | undefined {
    const volts = this.voltsAt(place, timeNs);
    return volts === undefined ? undefined : volts >= this.plan.host.supplyVolts / 2;
  }

  /** Infinite once no input will change. */
  nextChangeNs(afterNs = this.bench.timeNs): number {
    return this.inputs.find(({ timeNs }) => timeNs > afterNs)?.timeNs ?? Number.POSITIVE_INFINITY;
  }

  /** Whether the host drives the place `plan.vdd` high. */
  power(isOn: boolean): void {
    if (this.plan.vdd !== undefined) this.bench.board.setSupply('vdd', isOn);
  }

  /** The host has read a place that nothing drives or pulls. Only its first read is noted, since hosts poll. */
  noteOpen(place: number, { isAnalog = false, timeNs = this.bench.timeNs } = {}): void {
    if (this.readOpen.has(place)) return;
    this.readOpen.add(place);
    const { host } = this.plan;
    const explain = () => {
      const fault = `${host.describe(place)} was read at ${formatTime(timeNs)}, but nothing drives it`;
      const flag = `--input ${host.nameOf(place)}=${isAnalog ? `${host.supplyVolts}V` : 1}`;
      return `${fault}, so it gave ${isAnalog ? '0 V' : 0}. If a key or a sensor is there, give its level, such as ${flag}`;
    };
    this.bench.diagnostics.note('open-input', place, explain, { timeNs });
  }

  private noteAbsence(): void {
    const { diagnostics } = this.bench;
    if (!this.devices.suggestion() || diagnostics.all.some(({ code }) => SIGNS_OF_ABSENCE.includes(code))) return;
    diagnostics.note('no-acknowledge', 'other chip', () => "nothing answered on the host's I²C bus");
  }
}
