/** The ATmega328P and its family, from their datasheets: "Interrupt Vectors", "Register Summary" and "Pin Configurations". */
import { type Mcu, padsNamed, timerAt } from './mcu.ts';

const [ss, mosi, miso, sck, sda, scl] = padsNamed('PB2-5 PC4-5');

export const ATMEGA328P: Mcu = {
  name: 'atmega328p',
  board: 'Uno',
  flashBytes: 32 * 1024,
  ramStart: 0x0100,
  ramEnd: 0x08ff,
  eepromBytes: 1024,
  ports: 'BCD',
  pins: padsNamed('PD0-7 PB0-5 PC0-5'),
  firstAnalog: 14,
  // The Nano's A6 and A7 are in no port. They go by the names that they have on the ATmega328PB.
  analogPads: padsNamed('PC0-5 PE2-3'),
  busPads: { ss, mosi, miso, sck, sda, scl },
  interruptPads: padsNamed('PD2-3'),
  pinChanges: [
    { PCMSK: 0x6b, vector: 3, pads: padsNamed('PB0-7') },
    { PCMSK: 0x6c, vector: 4, pads: padsNamed('PC0-6') },
    { PCMSK: 0x6d, vector: 5, pads: padsNamed('PD0-7') },
  ],
  timers: [timerAt(0x44, 14, 'PD6-5', 'PD4'), timerAt(0x80, 10, 'PB1-2', 'PD5', 'PB0'), timerAt(0xb0, 7, 'PB3 PD3')],
  usarts: [{ base: 0xc0, firstVector: 18 }],
  vectors: { watchdog: 6, spi: 17, adc: 21, eeprom: 22, twi: 24 },
  // The temperature sensor at 25 °C, and the band gap.
  adcVolts: { 8: 0.378125, 14: 1.1 },
  adcReferences: [5, 5, 5, 1.1],
};

const ATMEGA328PB: Mcu = {
  ...ATMEGA328P,
  name: 'atmega328pb',
  ports: 'BCDE',
  pinChanges: [...ATMEGA328P.pinChanges, { PCMSK: 0x73, vector: 27, pads: padsNamed('PE0-3') }],
  timers: [...ATMEGA328P.timers, timerAt(0x90, 32, 'PD0 PD2', 'PE3', 'PE2'), timerAt(0xa0, 41, 'PD1-2', 'PE1', 'PE0')],
  usarts: [...ATMEGA328P.usarts, { base: 0xc8, firstVector: 28 }],
  unmodelled: { SPCR1: 0xac, TWCR1: 0xdc },
};

/** These differ in their memories alone. The PB of each adds a port. */
const SMALLER = [
  { name: 'atmega168', flashBytes: 16 * 1024, ramEnd: 0x04ff, eepromBytes: 512 },
  { name: 'atmega88', flashBytes: 8 * 1024, ramEnd: 0x04ff, eepromBytes: 512 },
  { name: 'atmega48', flashBytes: 4 * 1024, ramEnd: 0x02ff, eepromBytes: 256 },
].flatMap((sizes): Mcu[] => [
  { ...ATMEGA328P, ...sizes },
  { ...ATMEGA328P, ...sizes, name: `${sizes.name}pb`, ports: 'BCDE' },
]);

export const UNO_FAMILY = [ATMEGA328P, ATMEGA328PB, ...SMALLER];
