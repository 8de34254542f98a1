/** Decides how a recording is connected to a module: the bus, a channel for each pin, and the time's resolution. */
import { BUS_PINS, BUSES, type BusName, DATA, is8080, PIN, type PinName } from '../../board/pins.ts';
import { requiredPins, restingLevels } from '../../board/wiring.ts';
import { InputError } from '../../input/input-error.ts';
import type { PinMap } from '../pin-map.ts';
import { type Capture, maskOfTaps, NO_ANSWER, type Sample, type Tap } from './capture.ts';
import { type Candidates, findPins, listChannels } from './channel-map.ts';
import { inferSampleNs } from './sample-rate.ts';

export interface Connection {
  bus: BusName;
  taps: Tap[];
  /** The pin word at the first sample. */
  levels: number;
  sampleNs: number;
  /** The times of the first sample, and of the last that was looked at. */
  firstNs: number;
  surveyedNs: number;
}

/** Changes to look at before deciding: a few hundred bytes of traffic at the least. */
const SURVEY_LENGTH = 20_000;
const LOW_NIBBLE = 0x0f;

export function connect(capture: Capture, map: PinMap = {}, given?: BusName): Connection {
  const found = findPins(capture, map);
  const missing = (bus: BusName) => requiredPins(bus).filter((pin) => !found.has(pin));
  const plausible = given ? [given] : busesOfMap(map);
  const complete = plausible.filter((bus) => missing(bus).length === 0);
  if (complete.length === 0) throw needsMap(capture, plausible, missing);

  const inPinsScope = (bus: BusName) =>
    requiredPins(bus).every((pin) => found.get(pin)?.[0].channel.scope.at(-1) === 'pins');
  const rivals = complete.some(inPinsScope) ? complete.filter(inPinsScope) : complete;
  const samples = survey(capture, rivals, found);
  const bus = rivals.reduce((best, rival) => (evidenceFor(rival, samples) > evidenceFor(best, samples) ? rival : best));
  refuseClashes(capture, bus, found);

  const taps = tapsFor([bus], found);
  const [first] = capture.samples(taps, restingLevels(bus, maskOfTaps(taps)));
  if (!first) throw new InputError('the recording holds no samples', capture);
  const times = samples.map(({ timeNs }) => timeNs);
  // The first and last samples are where the export was cut, which need not be on the grid.
  const sampleNs = capture.sampleNs ?? inferSampleNs(times.slice(1, -1));
  return {
    bus,
    taps,
    levels: (first.levels & ~NO_ANSWER) | (bus === 'i2c' && beginsWithStart(samples) ? PIN.sda : 0),
    sampleNs,
    firstNs: first.timeNs,
    surveyedNs: times[times.length - 1],
  };
}

/** The buses that have the most of the pins that `--map` names. */
function busesOfMap(map: PinMap): BusName[] {
  const named = Object.keys(map).map((pin) => (pin === 'd' ? 'd7' : pin));
  const count = (bus: BusName) => BUS_PINS[bus].filter((pin) => named.includes(pin)).length;
  return BUSES.filter((bus) => count(bus) === Math.max(...BUSES.map(count)));
}

function tapsFor(buses: BusName[], found: Candidates): Tap[] {
  return [...new Set(buses.flatMap((bus) => BUS_PINS[bus]))].flatMap((pin) => {
    const wire = found.get(pin)?.[0];
    return wire ? [{ signal: wire.channel.signal, bit: wire.bit, pin: PIN[pin] }] : [];
  });
}

function survey(capture: Capture, buses: BusName[], found: Candidates): Sample[] {
  const taps = tapsFor(buses, found);
  const samples: Sample[] = [];
  for (const sample of capture.samples(taps, restingLevels(buses[0], maskOfTaps(taps)))) {
    if (samples.push(sample) === SURVEY_LENGTH) break;
  }
  return samples;
}

/** How many write strobes the samples hold if they are of this bus. Half a point parts 8 bits from 4. */
function evidenceFor(bus: BusName, samples: Sample[]): number {
  let strobes = 0;
  let changed = 0;
  for (let index = 1; index < samples.length; index++) {
    const [before, after] = [samples[index - 1].levels, samples[index].levels];
    const [rose, fell] = [after & ~before, before & ~after];
    changed |= rose | fell;
    if (bus.startsWith('6800')) strobes += fell & PIN.e && !(before & PIN.rw) ? 1 : 0;
    else if (is8080(bus)) strobes += rose & PIN.rw && before & after & PIN.e ? 1 : 0;
    else strobes += rose & (bus === 'i2c' ? PIN.scl : PIN.sclk) ? 1 : 0;
  }
  const lowNibbleIsIdle = changed & DATA && !(changed & LOW_NIBBLE);
  return strobes + (bus.endsWith('-8') ? (lowNibbleIsIdle ? -0.5 : 0.5) : 0);
}

/** An analyser that is triggered by a START misses its edge. Whole bytes then follow, up to the next START or STOP. */
function beginsWithStart(samples: Sample[]): boolean {
  if ((samples[0].levels & (PIN.scl | PIN.sda)) !== PIN.scl) return false;
  let clocks = 0;
  for (let index = 1; index < samples.length; index++) {
    const [before, after] = [samples[index - 1].levels, samples[index].levels];
    if (before & after & PIN.scl && (before ^ after) & PIN.sda) break;
    if (after & ~before & PIN.scl) clocks++;
  }
  return clocks > 9 && clocks % 9 === 1;
}

function refuseClashes(capture: Capture, bus: BusName, found: Candidates): void {
  for (const pin of BUS_PINS[bus]) {
    const channels = found.get(pin)?.map(({ channel }) => channel) ?? [];
    if (channels.every(({ signal }) => signal === channels[0].signal)) continue;
    throw new InputError(`the pin ${pin} is ambiguous: ${listChannels(channels)} all fit; choose with --map`, capture);
  }
}

function needsMap(capture: Capture, buses: BusName[], missing: (bus: BusName) => PinName[]): InputError {
  const present = (bus: BusName) => requiredPins(bus).length - missing(bus).length;
  const nearestFirst = buses.toSorted((one, other) => present(other) - present(one));
  const needs = nearestFirst.map((bus) => `${missing(bus).join(', ')} (${bus})`).join('; or ');
  const channels = listChannels(capture.channels);
  return new InputError(
    `give --map PIN=CHANNEL,... for the pins still needed: ${needs}. The channels are: ${channels}`,
    capture,
  );
}
