import type { Bench } from '../../bench/bench.ts';
import { spelled } from '../../board/chips/modules.ts';
import type { ModuleChoice } from '../../board/modules/description.ts';
import type { BusName } from '../../board/pins.ts';
import { hexByte, hexBytes } from '../../input/hex.ts';
import type { Reference } from '../reference.ts';
import { range } from '../scan.ts';

/** One thing that a host does. Each is a statement of the script language. */
export type Step =
  | { op: 'cmd' | 'data'; bytes: readonly number[] }
  | { op: 'nibble'; kind?: 'data'; value: number }
  | { op: 'i2c'; address: number; bytes: readonly number[] }
  | { op: 'bits'; bits: string }
  | { op: 'read'; from: 'status' | 'data'; count: number }
  | { op: 'wait'; ns: number }
  | { op: 'reset' };

export interface Program {
  module: ModuleChoice;
  bus: BusName;
  steps: readonly Step[];
}

export function statementOf(step: Step): string {
  switch (step.op) {
    case 'cmd':
    case 'data':
      return `${step.op} ${hexBytes(step.bytes)}`;
    case 'nibble':
      return `nibble ${step.kind ? 'data ' : ''}${hexByte(step.value).slice(1)}`;
    case 'i2c':
      return `i2c ${hexBytes([step.address, ...step.bytes])}`;
    case 'bits':
      return `bits ${step.bits}`;
    case 'read':
      return `read ${step.from} ${step.count}`;
    case 'wait':
      return `wait ${step.ns}ns`;
    case 'reset':
      return 'reset';
  }
}

/** The program as a runnable `.oled` script. */
export function toScript({ module, bus, steps }: Program): string {
  return [`module ${spelled(module)}`, `bus ${bus}`, ...steps.map(statementOf), ''].join('\n');
}

/** Does the steps on a bench. */
export function play<Target extends Bench>(bench: Target, steps: readonly Step[]): Target {
  for (const step of steps) {
    if (step.op === 'cmd') bench.command(step.bytes);
    if (step.op === 'data') bench.data(step.bytes);
    if (step.op === 'nibble') bench.nibble(step.value, step.kind);
    if (step.op === 'i2c') bench.i2c(step.address, step.bytes);
    if (step.op === 'bits') bench.bits(step.bits);
    if (step.op === 'read') bench[step.from === 'data' ? 'readData' : 'readStatus'](step.count);
    if (step.op === 'wait') bench.wait(step.ns);
    if (step.op === 'reset') bench.reset();
  }
  return bench;
}

/** Does a step on a reference model, and returns the bytes that it read. */
export function predict(reference: Reference, step: Step): number[] {
  if (step.op === 'cmd' || step.op === 'data') for (const byte of step.bytes) reference.write(step.op, byte);
  if (step.op === 'nibble') reference.strobe(step.kind ?? 'cmd', step.value << 4);
  if (step.op === 'i2c') reference.i2c(step.address, step.bytes);
  if (step.op === 'bits') reference.serial(step.bits);
  if (step.op === 'reset') reference.reset();
  return step.op === 'read' ? range(step.count).map(() => reference.read(step.from)) : [];
}
