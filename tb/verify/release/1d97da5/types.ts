/** The released types and their fields, which no run can see. `tsc` fails here if one is lost. */
import type * as chips from '../../../chips.ts';
import type * as hdl from '../../../hdl.ts';
import type * as library from '../../../index.ts';
import type * as testing from '../../../testing.ts';

type Has<Type, Fields extends keyof Type> = Fields;

// biome-ignore format: a line for each type
export type Released = [
  Has<library.BenchOptions, 'module' | 'bus' | 'address' | 'backpack' | 'io' | 'controller' | 'pace' | 'corners' | 'busy' | 'font' | 'clockHz' | 'jitter' | 'vcd' | 'fst' | 'trace' | 'fromNs' | 'toNs' | 'sampleNs' | 'endsAnywhere' | 'log' | 'externalClockHz' | 'maxTimeNs' | 'rules'>,
  Has<library.ControllerOptions, 'design' | 'clockHz' | 'pins' | 'inputs'>,
  Has<library.SpiOptions, 'mode' | 'wordBits' | 'lowBitFirst' | 'clockHz' | 'select'>,
  Has<library.I2cOutcome, 'acknowledged' | 'read'>,
  Has<library.RamContents, 'ddram' | 'cgram' | 'graphic'>,
  Has<library.Bench['diagnostics'], 'all'>,
  [library.BusName, library.Diagnostic, library.DiagnosticCode, library.Font, library.Frame, library.I2cMessage, library.PinName, library.Result, library.ScriptResult, library.Severity],
  Has<chips.ChipOptions, 'busy' | 'font' | 'address' | 'corners'>,
  [chips.ChipCorner, chips.ChipName],
  Has<hdl.SimulatorOptions, 'clockHz' | 'inputs' | 'oftenWatched' | 'rules'>,
  Has<hdl.VerilogOptions, 'readSource' | 'header' | 'singleFile' | 'forSimulation' | 'formal'>,
  Has<hdl.RuleOptions, 'when' | 'clock' | 'edge' | 'reset'>,
  Has<hdl.Rule, 'kind' | 'name' | 'owner' | 'site' | 'condition' | 'applies' | 'clocking'>,
  Has<hdl.Snapshot, 'design' | 'timeNs' | 'with' | 'renewed'>,
  [hdl.Builder, hdl.Design, hdl.Holder, hdl.Io<never>, hdl.Memory, hdl.Module, hdl.Operand, hdl.Outputs<never>, hdl.Probe, hdl.Shape, hdl.Signal, hdl.States, hdl.Value],
  Has<testing.CheckOptions, keyof library.BenchOptions | 'strict'>,
  Has<testing.CheckResult, keyof library.Result | 'ok' | 'corners'>,
  Has<testing.CornerResult, 'name' | 'seen' | 'ok' | 'text' | 'repeat' | 'pixels' | 'brightness' | 'cuts' | 'why' | 'cure'>,
  Has<NonNullable<testing.CornerResult['cuts']>, 'unit' | 'total' | 'tried' | 'failed'>,
  Has<testing.CornerError, 'result'>,
  Has<testing.CheckedBench, 'reached'>,
  Has<testing.Lab, 'open' | 'reach'>,
  Has<testing.Property<unknown>, 'name' | 'cases' | 'check' | 'goals' | 'runs'>,
  Has<NonNullable<Parameters<typeof testing.verify>[1]>, 'seed' | 'directory'>,
  Has<testing.Program, 'module' | 'bus' | 'steps'>,
  Has<testing.Step, 'op'>,
];
