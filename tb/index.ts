export { i2cBusAdapter } from './adapters/i2c-bus.ts';
export { onoffAdapter } from './adapters/onoff.ts';
export { type Bench, createBench, type Result } from './bench/bench.ts';
export type { Diagnostic, DiagnosticCode } from './bench/diagnostics.ts';
export type { BenchOptions } from './bench/options.ts';
export type { BusName, PinName } from './bench/pins.ts';
export type { Frame } from './glass/frame.ts';
export { InputError } from './input/input-error.ts';
export { runScript, type ScriptResult } from './script/run-script.ts';
