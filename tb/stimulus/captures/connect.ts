/** Decides how a recording is connected to a module: the bus, a channel for each pin, and the time's resolution. */
import { BUS_PINS, BUSES, type BusName, DATA, is8080, PIN, type PinName } from '../../board/pins.ts';
import { requiredPins, restingLevels } from '../../board/wiring.ts';
import { InputError } from '../../input/input-error.ts';
import { isNone, type PinMap } from '../pin-map.ts';
import { flagsFor, guessWiring } from '../traffic/guess.ts';
import { type Capture, maskOfTaps, NO_ANSWER, type Sample, type Tap } from './capture.ts';
import { recordActivity } from './channel-activity.ts';
import { type Candidates, listChannels, type Wire } from './channel-map.ts';
import { findPins, missingPins } from './pin-search.ts';
import { inferSampleNs } from './sample-rate.ts';

export interface Connection {
  bus: BusName;
  wires: Map<PinName, Wire>;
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

/** `extraPins` are connected only if `--map` names them. */
export function connect(capture: Capture, map: PinMap = {}, given?: BusName, extraPins: PinName[] = []): Connection {
  const plausible = given ? [given] : busesOfMap(map);
  const sets = findPins(capture, map, plausible);
  const rivals = sets.flatMap((found) => {
    const complete = plausible.filter((bus) => missingPins(bus, found).length === 0);
    const samples = complete.length > 0 ? survey(capture, complete, found) : [];
    return complete.map((bus) => ({ bus, found, samples, evidence: evidenceFor(bus, samples) }));
  });
  if (rivals.length === 0) throw needsMap(capture, plausible, sets[0]);
  const { bus, found, samples } = rivals.reduce((best, rival) => (rival.evidence > best.evidence ? rival : best));
  const pins = [...BUS_PINS[bus], ...extraPins.filter((pin) => pin in map)];
  const equals = rivals.filter((rival) => rival.bus === bus).map((rival) => rival.found);
  refuseClashes(capture, pins, equals);

  const wires = new Map(pins.flatMap((pin) => (found.get(pin) ?? []).slice(0, 1).map((wire) => [pin, wire] as const)));
  const taps = tapsFor(pins, found);
  const [first] = capture.samples(taps, restingLevels(bus, maskOfTaps(taps)));
  if (!first) throw new InputError('the recording holds no samples', capture);
  const times = samples.map(({ timeNs }) => timeNs);
  // The first and last samples are where the export was cut, which need not be on the grid.
  const sampleNs = capture.sampleNs ?? inferSampleNs(times.slice(1, -1));
  return {
    bus,
    wires,
    taps,
    levels: (first.levels & ~NO_ANSWER) | (bus === 'i2c' && beginsWithStart(samples) ? PIN.sda : 0),
    sampleNs,
    firstNs: first.timeNs,
    surveyedNs: times[times.length - 1],
  };
}

/** The buses that have the most of the pins that `--map` names. */
function busesOfMap(map: PinMap): BusName[] {
  const named = Object.entries(map).flatMap(([pin, target]) => (isNone(target) ? [] : pin === 'd' ? 'd7' : pin));
  const count = (bus: BusName) => BUS_PINS[bus].filter((pin) => named.includes(pin)).length;
  return BUSES.filter((bus) => count(bus) === Math.max(...BUSES.map(count)));
}

function tapsFor(pins: PinName[], found: Candidates): Tap[] {
  return pins.flatMap((pin) => {
    const wire = found.get(pin)?.[0];
    return wire ? [{ signal: wire.channel.signal, bit: wire.bit, pin: PIN[pin] }] : [];
  });
}

function survey(capture: Capture, buses: BusName[], found: Candidates): Sample[] {
  const taps = tapsFor([...new Set(buses.flatMap((bus) => BUS_PINS[bus]))], found);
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

function refuseClashes(capture: Capture, pins: PinName[], sets: Candidates[]): void {
  for (const pin of pins) {
    const channels = sets.flatMap((found) => found.get(pin) ?? []).map(({ channel }) => channel);
    if (channels.every(({ signal }) => signal === channels[0].signal)) continue;
    throw new InputError(`the pin ${pin} is ambiguous: ${listChannels(channels)} all fit; choose with --map`, capture);
  }
}

function needsMap(capture: Capture, buses: BusName[], found: Candidates): InputError {
  const present = (bus: BusName) => requiredPins(bus).length - missingPins(bus, found).length;
  const nearestFirst = buses.toSorted((one, other) => present(other) - present(one));
  const needs = nearestFirst.map((bus) => `${missingPins(bus, found).join(', ')} (${bus})`).join('; or ');
  const guess = guessWiring(recordActivity(capture).trace());
  const fit = guess ? `. Their edges fit ${flagsFor(guess)}` : '';
  return new InputError(
    `give --map PIN=CHANNEL,... for the pins still needed: ${needs}. The channels are: ${listChannels(capture.channels)}${fit}`,
    capture,
  );
}
