import * as avr from 'avr8js';
import { type Mcu, padsNamed } from './mcu.ts';

const [ss, mosi, miso, sck, sda, scl] = padsNamed('PB2-5 PC4-5');

export const ATMEGA328P: Mcu = {
  name: 'atmega328p',
  label: 'ATmega328P',
  board: 'Uno',
  flashBytes: 32 * 1024,
  ramStart: 0x0100,
  ramEnd: 0x08ff,
  eepromBytes: 1024,
  ports: { B: avr.portBConfig, C: avr.portCConfig, D: avr.portDConfig },
  pins: padsNamed('PD0-7 PB0-5 PC0-5'),
  firstAnalog: 14,
  busPads: { ss, mosi, miso, sck, sda, scl },
  timers: [avr.timer0Config, avr.timer1Config, avr.timer2Config],
  usarts: [avr.usart0Config],
  vectors: { watchdog: 0x0c, spi: 0x22, adc: 0x2a, eeprom: 0x2c, twi: 0x30 },
  // The temperature sensor at 25 °C, and the band gap.
  adcVolts: { 8: 0.378125, 14: 1.1 },
  adcReferences: [5, 5, 5, 1.1],
};
