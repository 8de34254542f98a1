/**
 * INTn and the pin-change interrupts (datasheet, "External Interrupts"). In avr8js's own, an edge sets no flag while
 * it is masked, and a write of PCMSK loses a change that is pending.
 */
import type { Cpu } from '../cpu.ts';
import type { Mcu } from '../mcus/mcu.ts';
import type { Pads } from '../pads.ts';

const PCIFR = 0x3b;
const EIFR = 0x3c;
const EIMSK = 0x3d;
const PCICR = 0x68;
const EICRA = 0x69;
const EICRB = 0x6a;
/** The codes of ISC. */
const SENSE = { low: 0, change: 1, falling: 2, rising: 3 };

const interruptOf = (address: number, flagRegister: number, enableRegister: number, bit: number) => {
  return { address, flagRegister, flagMask: 1 << bit, enableRegister, enableMask: 1 << bit };
};

export function attachExternalInterrupts(cpu: Cpu, mcu: Mcu, pads: Pads): void {
  const edges = mcu.interruptPads.map((_, number) => interruptOf(1 + number, EIFR, EIMSK, number));
  const senseOf = (number: number) => (cpu.data[EICRA + (number >> 2)] >> (2 * (number & 3))) & 3;
  /** A low level has no flag, and asks for as long as it lasts. */
  const update = (number: number) => {
    const edge = edges[number];
    const isLevel = senseOf(number) === SENSE.low;
    cpu.clearInterrupt(edge, isLevel);
    if (!isLevel) cpu.updateInterruptEnable(edge, cpu.data[EIMSK]);
    else if (cpu.data[EIMSK] & edge.enableMask && !pads.isHigh(mcu.interruptPads[number])) {
      cpu.queueInterrupt({ ...edge, constant: true });
    }
  };
  for (const [number, pad] of mcu.interruptPads.entries()) {
    pads.watch(pad, (high) => {
      const sense = senseOf(number);
      if (sense === SENSE.low) update(number);
      else if (sense === SENSE.change || high === (sense === SENSE.rising)) cpu.setInterruptFlag(edges[number]);
    });
  }
  for (const register of [EIFR, EIMSK, EICRA, EICRB]) {
    cpu.writeHooks[register] = (value, old, _address, mask) => {
      cpu.data[register] = register === EIFR ? old & ~(value & mask) : value;
      for (const number of edges.keys()) update(number);
      return true;
    };
  }
}

export function attachPinChanges(cpu: Cpu, mcu: Mcu, pads: Pads): void {
  const interrupts = mcu.pinChanges.map(({ vector, PCMSK, pads: group }, number) => {
    const interrupt = interruptOf(vector, PCIFR, PCICR, number);
    for (const [bit, pad] of group.entries()) {
      pads.watch(pad, () => (cpu.data[PCMSK] >> bit) & 1 && cpu.setInterruptFlag(interrupt));
    }
    return interrupt;
  });
  cpu.clearsByOnes(PCIFR, interrupts);
  cpu.writeHooks[PCICR] = (value) => {
    for (const interrupt of interrupts) cpu.updateInterruptEnable(interrupt, value);
  };
}
