// oled-rtl/hdl: the HDL, its simulator and its writers.

import * as sim from '../sim/index.ts';
import { checked } from './bench/signatures.ts';

export * from '../sim/index.ts';

export type Simulator = sim.Simulator;
export const Simulator: typeof sim.Simulator = checked('Simulator', sim.Simulator);
export type VcdRecorder = sim.VcdRecorder;
export const VcdRecorder: typeof sim.VcdRecorder = checked('VcdRecorder', sim.VcdRecorder);
export const toVerilog: typeof sim.toVerilog = checked('toVerilog', sim.toVerilog);
export const singleClock: typeof sim.singleClock = checked('singleClock', sim.singleClock);
