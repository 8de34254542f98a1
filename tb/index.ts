import * as bench from './bench/bench.ts';
import { checked } from './bench/signatures.ts';
import * as fonts from './input/fonts/parse-font.ts';
import * as i2cBus from './stimulus/adapters/i2c-bus.ts';
import * as onoff from './stimulus/adapters/onoff.ts';
import * as scripts from './stimulus/script/run-script.ts';

export type { Font } from '../rtl/fonts/font.ts';
export type { Bench, Result } from './bench/bench.ts';
export type { BenchOptions } from './bench/options.ts';
export type { I2cMessage, I2cOutcome, SpiOptions } from './bench/transfers.ts';
export type { Change, TimedFrame } from './bench/watch-calls.ts';
export type { ControllerOptions } from './board/controller.ts';
export type { Frame } from './board/glass/frame.ts';
export type { ModuleDescription } from './board/modules/description.ts';
export type { BusName, PinName } from './board/pins.ts';
export type { RamContents } from './board/ram-contents.ts';
export { InputError } from './input/input-error.ts';
export type { Diagnostic, DiagnosticCode, Severity } from './observe/diagnostics.ts';
export type { Screen } from './observe/screens/screens.ts';
export type { RunResult as ScriptResult } from './stimulus/run.ts';

export const createBench: typeof bench.createBench = checked('createBench', bench.createBench);
export const runScript: typeof scripts.runScript = checked('runScript', scripts.runScript);
export const parseFont: typeof fonts.parseFont = checked('parseFont', fonts.parseFont);
export const i2cBusAdapter: typeof i2cBus.i2cBusAdapter = checked('i2cBusAdapter', i2cBus.i2cBusAdapter);
export const onoffAdapter: typeof onoff.onoffAdapter = checked('onoffAdapter', onoff.onoffAdapter);
