import type { BusName } from '../bench/pins.ts';

/** One thing that a host does. Each is a statement of the script language. */
export type Step =
  | { op: 'cmd' | 'data'; bytes: readonly number[] }
  | { op: 'nibble'; value: number }
  | { op: 'read'; from: 'status' | 'data'; count: number }
  | { op: 'wait'; ns: number }
  | { op: 'pace'; on: boolean }
  | { op: 'reset' };

export interface Program {
  module: string;
  bus: BusName;
  steps: readonly Step[];
}

export const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');

export function statementOf(step: Step): string {
  switch (step.op) {
    case 'cmd':
    case 'data':
      return `${step.op} ${step.bytes.map(hex).join(' ')}`;
    case 'nibble':
      return `nibble ${hex(step.value).slice(1)}`;
    case 'read':
      return `read ${step.from} ${step.count}`;
    case 'wait':
      return `wait ${step.ns}ns`;
    case 'pace':
      return `pace ${step.on ? 'on' : 'off'}`;
    case 'reset':
      return 'reset';
  }
}

/** The program as a runnable `.oled` script. */
export function toScript({ module, bus, steps }: Program): string {
  return [`module ${module}`, `bus ${bus}`, ...steps.map(statementOf), ''].join('\n');
}
