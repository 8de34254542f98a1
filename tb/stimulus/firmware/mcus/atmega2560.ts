/** From the ATmega2560's datasheet: "Interrupt Vectors", "Register Summary" and "Alternate Port Functions". */
import { type Mcu, padsNamed, timerAt } from './mcu.ts';

const [ss, sck, mosi, miso, scl, sda] = padsNamed('PB0-3 PD0-1');

export const ATMEGA2560: Mcu = {
  name: 'atmega2560',
  board: 'Mega',
  flashBytes: 256 * 1024,
  ramStart: 0x0200,
  ramEnd: 0x21ff,
  eepromBytes: 4096,
  ports: 'ABCDEFGHJKL',
  pins: padsNamed('PE0-1 PE4-5 PG5 PE3 PH3-6 PB4-7 PJ1-0 PH1-0 PD3-0 PA0-7 PC7-0 PD7 PG2-0 PL7-0 PB3-0 PF0-7 PK0-7'),
  firstAnalog: 54,
  analogPads: padsNamed('PF0-7 PK0-7'),
  busPads: { ss, mosi, miso, sck, sda, scl },
  interruptPads: padsNamed('PD0-3 PE4-7'),
  pinChanges: [
    { PCMSK: 0x6b, vector: 9, pads: padsNamed('PB0-7') },
    { PCMSK: 0x6c, vector: 10, pads: padsNamed('PE0 PJ0-6') },
    { PCMSK: 0x6d, vector: 11, pads: padsNamed('PK0-7') },
  ],
  timers: [
    timerAt(0x44, 21, 'PB7 PG5', 'PD7'),
    timerAt(0x80, 16, 'PB5-7', 'PD6', 'PD4'),
    timerAt(0xb0, 13, 'PB4 PH6'),
    timerAt(0x90, 31, 'PE3-5', 'PE6', 'PE7'),
    timerAt(0xa0, 41, 'PH3-5', 'PH7', 'PL0'),
    timerAt(0x120, 46, 'PL3-5', 'PL2', 'PL1'),
  ],
  usarts: [
    { base: 0xc0, firstVector: 25 },
    { base: 0xc8, firstVector: 36 },
    { base: 0xd0, firstVector: 51 },
    { base: 0x130, firstVector: 54 },
  ],
  vectors: { watchdog: 12, spi: 24, adc: 29, eeprom: 30, twi: 39 },
  adcVolts: { 30: 1.1 },
  adcReferences: [5, 5, 1.1, 2.56],
};
