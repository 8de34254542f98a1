/** From the ATmega2560's datasheet: "Interrupt Vectors", "Register Summary" and "Alternate Port Functions". */
import * as avr from 'avr8js';
import { type Mcu, PORT_LETTERS, padsNamed } from './mcu.ts';

/** The word address of a vector, counted from 0 at reset. */
const vector = (index: number) => 2 * index;

const external = (index: number) => ({
  ...avr.INT0,
  EICR: avr.INT0.EICR + (index >> 2),
  index,
  iscOffset: 2 * (index & 3),
  interrupt: vector(1 + index),
});

const PORTS: Mcu['ports'] = {
  A: avr.portAConfig,
  B: { ...avr.portBConfig, pinChange: { ...avr.PCINT0, pinChangeInterrupt: vector(9) } },
  C: { ...avr.portCConfig, pinChange: undefined },
  D: { ...avr.portDConfig, pinChange: undefined, externalInterrupts: [0, 1, 2, 3].map(external) },
  E: { ...avr.portEConfig, externalInterrupts: [null, null, null, null, ...[4, 5, 6, 7].map(external)] },
  F: avr.portFConfig,
  G: avr.portGConfig,
  H: avr.portHConfig,
  J: { ...avr.portJConfig, pinChange: { ...avr.PCINT1, pinChangeInterrupt: vector(10), mask: 0x7f, offset: 1 } },
  K: { ...avr.portKConfig, pinChange: { ...avr.PCINT2, pinChangeInterrupt: vector(11) } },
  L: avr.portLConfig,
};

/** The pads of OCnA, OCnB, OCnC and the clock input Tn. */
function timerPads(outputs: string, clock?: string) {
  const [a, b, c] = padsNamed(outputs);
  const [t] = clock ? padsNamed(clock) : [];
  const portOf = (pad?: number) => (pad === undefined ? 0 : PORTS[PORT_LETTERS[pad >> 3]].PORT);
  return {
    ...{ compPortA: portOf(a), compPinA: a & 7, compPortB: portOf(b), compPinB: b & 7 },
    ...{ compPortC: portOf(c), compPinC: c & 7, externalClockPort: portOf(t), externalClockPin: t & 7 },
  };
}

const narrowVectors = (first: number) => ({
  compAInterrupt: vector(first),
  compBInterrupt: vector(first + 1),
  ovfInterrupt: vector(first + 2),
});

/** Timers 1, 3, 4 and 5 have their registers and their vectors in the same order. */
const wideTimer = (number: number, base: number, firstVector: number) => ({
  ...avr.timer1Config,
  ...{ TCCRA: base, TCCRB: base + 1, TCCRC: base + 2, TCNT: base + 4, ICR: base + 6 },
  ...{ OCRA: base + 8, OCRB: base + 10, OCRC: base + 12, OCFC: 0x08, OCIEC: 0x08 },
  TIFR: avr.timer0Config.TIFR + number,
  TIMSK: avr.timer0Config.TIMSK + number,
  captureInterrupt: vector(firstVector),
  compAInterrupt: vector(firstVector + 1),
  compBInterrupt: vector(firstVector + 2),
  compCInterrupt: vector(firstVector + 3),
  ovfInterrupt: vector(firstVector + 4),
});

const usart = (base: number, firstVector: number) => ({
  ...{ UCSRA: base, UCSRB: base + 1, UCSRC: base + 2, UBRRL: base + 4, UBRRH: base + 5, UDR: base + 6 },
  rxCompleteInterrupt: vector(firstVector),
  dataRegisterEmptyInterrupt: vector(firstVector + 1),
  txCompleteInterrupt: vector(firstVector + 2),
});

const [ss, sck, mosi, miso, scl, sda] = padsNamed('PB0-3 PD0-1');

export const ATMEGA2560: Mcu = {
  name: 'atmega2560',
  label: 'ATmega2560',
  board: 'Mega',
  flashBytes: 256 * 1024,
  ramStart: 0x0200,
  ramEnd: 0x21ff,
  eepromBytes: 4096,
  ports: PORTS,
  pins: padsNamed('PE0-1 PE4-5 PG5 PE3 PH3-6 PB4-7 PJ1-0 PH1-0 PD3-0 PA0-7 PC7-0 PD7 PG2-0 PL7-0 PB3-0 PF0-7 PK0-7'),
  firstAnalog: 54,
  busPads: { ss, mosi, miso, sck, sda, scl },
  timers: [
    { ...avr.timer0Config, ...narrowVectors(21), ...timerPads('PB7 PG5', 'PD7') },
    { ...wideTimer(1, 0x80, 16), ...timerPads('PB5-7', 'PD6') },
    { ...avr.timer2Config, ...narrowVectors(13), ...timerPads('PB4 PH6') },
    { ...wideTimer(3, 0x90, 31), ...timerPads('PE3-5', 'PE6') },
    { ...wideTimer(4, 0xa0, 41), ...timerPads('PH3-5', 'PH7') },
    { ...wideTimer(5, 0x120, 46), ...timerPads('PL3-5', 'PL2') },
  ],
  usarts: [usart(0xc0, 25), usart(0xc8, 36), usart(0xd0, 51), usart(0x130, 54)],
  vectors: { watchdog: vector(12), spi: vector(24), adc: vector(29), eeprom: vector(30), twi: vector(39) },
  adcVolts: { 30: 1.1 },
  adcReferences: [5, 5, 1.1, 2.56],
};
