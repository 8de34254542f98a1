/** What the flags say of a host's board: its wires to the module, the levels on its other pins, and its other chips. */
import type { Connector } from '../../board/connector.ts';
import { hexByte } from '../../input/hex.ts';
import { InputError } from '../../input/input-error.ts';
import { formatTime } from '../../input/quantities.ts';
import { connectionsOf, type HostPlaces, type Wiring, wireHost } from '../host-wiring.ts';
import { type Connections, isNone, parsePinMap } from '../pin-map.ts';
import type { HeldLevel } from './held-levels.ts';

export interface HostBoardFlags {
  map?: string;
  input?: HeldLevel[];
  device?: number[];
}

export interface HostBoardPlan {
  host: HostPlaces;
  wiring: Wiring;
  /** The place that switches the module's supply. Without one, the module is always powered. */
  vdd?: number;
  /** In the order of their times. */
  inputs: { place: number; volts: number; timeNs: number }[];
  devices: number[];
}

export function planHostBoard(host: HostPlaces, connector: Connector, flags: HostBoardFlags = {}): HostBoardPlan {
  const map = parsePinMap(flags.map ?? '', ['vdd']);
  const wiring = wireHost(host, connector.bus, map, connector.pins);
  const vdd = map.vdd === undefined || isNone(map.vdd) ? undefined : host.named(map.vdd);
  const plan: HostBoardPlan = { host, wiring, vdd, inputs: [], devices: [...new Set(flags.device)] };
  for (const input of (flags.input ?? []).toSorted((one, other) => one.timeNs - other.timeNs)) addInput(plan, input);
  if (connector.bus === 'i2c' && plan.devices.includes(connector.address)) {
    throw new InputError(`--device: the module itself answers at ${hexByte(connector.address)}`);
  }
  return plan;
}

/** The host's place for each connected pin of the module, `vdd` too. */
export function connectionsIn({ wiring, vdd }: HostBoardPlan, nameOf: (place: number) => string): Connections {
  return { ...connectionsOf(wiring, nameOf), ...(vdd !== undefined && { vdd: nameOf(vdd) }) };
}

function addInput({ host, wiring, vdd, inputs }: HostBoardPlan, { pin, level, timeNs }: HeldLevel): void {
  const place = host.named(pin, '--input');
  const refusal = (fault: string) => new InputError(`--input: ${host.describe(place)} ${fault}`);
  const volts = typeof level === 'number' ? level * host.supplyVolts : level.volts;
  const [wired] = [...wiring, ['vdd', vdd]].find(([, other]) => other === place) ?? [];
  if (wired) throw refusal(`is wired to the module's ${wired}; see --map`);
  if (volts > host.supplyVolts) throw refusal(`takes no more than ${host.supplyVolts}V`);
  if (inputs.some((other) => other.place === place && other.timeNs === timeNs && other.volts !== volts)) {
    throw refusal(`is given two levels at ${formatTime(timeNs)}; add @TIME to the later one`);
  }
  inputs.push({ place, volts, timeNs });
}
