/** The EEPROM (datasheet, "EECR"). avr8js's own calls itself ready if EECR is written during a write, and loses the next. */
import { eepromConfig } from 'avr8js';
import type { Cpu } from '../cpu.ts';
import type { Clock } from './clock.ts';

const { EECR, EEDR, EEARL } = eepromConfig;
const EEPM = 0x30;
const WRITE_ONLY = 0x20;
const ERASE_ONLY = 0x10;
const EERIE = 0x08;
const EEMPE = 0x04;
const EEPE = 0x02;
const EERE = 0x01;
const CYCLES = { unlocked: 4, haltedByRead: 4, haltedByWrite: 2 };
const WRITE_NS = { both: 3.4e6, one: 1.8e6 };

export function attachEeprom(cpu: Cpu, clock: Clock, vector: number, memory: Uint8Array): void {
  const { data } = cpu;
  const ready = {
    address: vector,
    flagRegister: EECR,
    flagMask: 0,
    enableRegister: EECR,
    enableMask: EERIE,
    constant: true,
  };
  const setControl = (value: number) => {
    data[EECR] = value;
    if ((value & (EERIE | EEPE)) === EERIE) cpu.queueInterrupt(ready);
    else cpu.clearInterrupt(ready);
  };
  const lock = () => setControl(data[EECR] & ~EEMPE);

  cpu.writeHooks[EECR] = (value, old) => {
    const kept = old & EEPE ? EEPM | EEMPE | EEPE : EEMPE;
    setControl((old & kept) | (value & (EEPM | EERIE | EEMPE) & ~(kept & EEPM)));
    if (value & ~old & EEMPE) cpu.addClockEvent(lock, CYCLES.unlocked + 1);
    if (old & EEPE) return true;
    const address = cpu.dataView.getUint16(EEARL, true) % memory.length;
    if (value & EEPE && old & EEMPE) write(address, value & EEPM);
    else if (value & EERE) {
      data[EEDR] = memory[address];
      cpu.cycles += CYCLES.haltedByRead;
    }
    return true;
  };

  function write(address: number, mode: number): void {
    if (mode !== WRITE_ONLY) memory[address] = 0xff;
    if (mode !== ERASE_ONLY) memory[address] &= data[EEDR];
    setControl(data[EECR] | EEPE);
    const doneCycle = clock.cycleAt(clock.timeNsAt(cpu.cycles) + (mode ? WRITE_NS.one : WRITE_NS.both));
    cpu.addClockEvent(() => setControl(data[EECR] & ~EEPE), doneCycle - cpu.cycles);
    cpu.cycles += CYCLES.haltedByWrite;
  }
}
