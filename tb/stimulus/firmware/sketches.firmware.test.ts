import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { oledRtl, resultOf, scratchFolder } from '../../cli/fixtures.ts';
import { build, EXAMPLES, sketchOf } from './fixtures.ts';
import { ATMEGA2560 } from './mcus/atmega2560.ts';
import { nameOfPad } from './mcus/mcu.ts';

const words = (text) => text.split(' ').filter(Boolean);

async function run(file, flags) {
  const result = await resultOf('firmware', file, '--for', '250ms', '--module', 'so1602a', ...words(flags));
  return { ...result, rows: result.text.map((row) => row.trimEnd()) };
}

/** A `setup` that ends by showing the string `shown` on an SO1602A. */
const showing = (setup, declarations = '') =>
  sketchOf(`#include <Wire.h>
    #include <avr/eeprom.h>
    #include <avr/sleep.h>
    #include <avr/wdt.h>
    volatile uint8_t count;
    ${declarations}
    void setup() {
      String shown;
      ${setup}
      Wire.begin();
      Wire.beginTransmission(0x3C);
      Wire.print("\\x80\\x0C\\x40" + shown);
      Wire.endTransmission();
    }
    void loop() {}`);

describe.each(['atmega328p', 'atmega2560'])('on the %s', (mcu) => {
  const shownBy = async (setup, declarations = '', flags = '') =>
    (await run(`${build(showing(setup, declarations), mcu)}.elf`, flags)).rows[0];

  test.each([
    ['i2c', '', ['Hello over I2C', 'ID 21h']],
    ['spi', '--module nhd-0420cw --bus spi', ['Hello over SPI', 'Read: Hello', '', '']],
    ['four-bit', '--module oled0010-16x2 --bus 6800-4 --map rw=10', ['Hello on 4 bits', '2 tenths']],
  ])('the example %s writes, reads, and keeps to the datasheet', async (name, flags, rows) => {
    const built = build(join(EXAMPLES, `${name}.ino`), mcu);
    expect(await run(`${built}.hex`, flags)).toMatchObject({ rows, diagnostics: [] });
  });

  test('Wire sees which address is acknowledged', async () => {
    const scan = `Wire.begin();
      for (int address = 8; address < 120; address++) {
        Wire.beginTransmission(address);
        if (Wire.endTransmission() == 0) shown += String(address, HEX);
      }`;
    expect(await shownBy(scan)).toBe('3c');
  });

  test('inputs read their pull-ups, and the ADC its band gap', async () => {
    const setup = `pinMode(7, INPUT_PULLUP);
      shown = String(analogRead(A0)) + digitalRead(7) + digitalRead(8) + " ";
      ADMUX = _BV(REFS0) | (RAMEND > 0x900 ? 30 : 14); ADCSRA |= _BV(ADSC); while (ADCSRA & _BV(ADSC)); shown += ADC;`;
    expect(await shownBy(setup)).toBe('010 225');
  });

  test('the ADC runs free, from a timer and from sleep', async () => {
    const setup = `ADCSRA |= _BV(ADSC) | _BV(ADATE) | _BV(ADIE); delay(10); ADCSRA = 0; shown = String(count) + " ";
      count = 0; ADCSRB = 4; ADCSRA = _BV(ADEN) | _BV(ADATE) | _BV(ADIE) | 7; delay(10); ADCSRA = 0; shown += count;
      count = 0; ADCSRA = _BV(ADEN) | _BV(ADIE) | 7; set_sleep_mode(SLEEP_MODE_ADC); sleep_mode(); shown += " "; shown += count;`;
    // 25 clocks of 8 µs and then 13 each; one in each 1,024 µs; one.
    expect(await shownBy(setup, 'ISR(ADC_vect) { count++; }')).toBe('95 10 1');
  });

  test('idle ends at any interrupt, and power-down only at the watchdog', async () => {
    const setup = `for (int turn = 0; turn < 50; turn++) sleep_mode(); shown = String(millis()) + " ";
      WDTCSR = _BV(WDIE); set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode(); WDTCSR = 0; shown += count;`;
    expect(await shownBy(setup, 'ISR(WDT_vect) { count++; }')).toBe('51 1');
  });

  test('SRAM, the EEPROM and the watchdog itself outlast its reset', async () => {
    const setup = `if (MCUSR == _BV(PORF)) { kept = 77; eeprom_write_byte(&stored, eeprom_read_byte(&stored) + 1); wdt_enable(WDTO_30MS); for (;;); }
      wdt_disable(); shown = String(MCUSR) + " " + WDTCSR + " " + kept + " " + eeprom_read_byte(&stored);
      MCUSR = 0; wdt_disable();`;
    const declarations = 'uint8_t kept __attribute__((section(".noinit"))); uint8_t EEMEM stored = 41;';
    const built = build(showing(setup, declarations), mcu);
    for (const ending of ['elf', 'hex']) expect((await run(`${built}.${ending}`, '')).rows[0]).toBe('9 8 77 42');
  });

  test('serial input is read, and serial output shown', async () => {
    const setup = `Serial.begin(115200); Serial.println("ready\\x1b"); shown = Serial.readStringUntil('\\n'); Serial.print(shown);`;
    const input = scratchFolder({ 'in.txt': 'Typed\nmore' })('in.txt');
    const args = ['firmware', `${build(showing(setup), mcu)}.hex`, '--for', '20ms', '--module', 'so1602a'];
    const { out, err } = await oledRtl(...args, '--serial-in', input, '--json');
    expect([JSON.parse(out).text[0].trim(), err]).toEqual(['Typed', 'ready\\x1B\nTyped\n']);
    expect((await oledRtl(...args)).out).toMatch(/^ready.*no-traffic.*--serial-in/s);
  });
});

test("the Mega's pins are those of the Arduino core", async () => {
  const sketch = sketchOf(`void setup() {
      Serial.begin(1000000);
      for (int pin = 0; pin < NUM_DIGITAL_PINS; pin++) {
        Serial.print(String(" P") + char('@' + digitalPinToPort(pin)) + __builtin_ctz(digitalPinToBitMask(pin)));
      }
    }
    void loop() {}`);
  const { err } = await oledRtl('firmware', `${build(sketch, 'atmega2560')}.elf`, '--for', '30ms', '--json');
  expect(words(err.trim())).toEqual(ATMEGA2560.pins.map(nameOfPad));
});

test("the Mega's other timers, serial ports and pin interrupts have their own vectors", async () => {
  const vectors = 'TIMER1_COMPC TIMER2_OVF TIMER3_COMPA TIMER4_COMPB TIMER5_OVF INT5 PCINT2 EE_READY'.split(' ');
  const handlers = vectors.map((name, bit) => `ISR(${name}_vect) { count |= 1 << ${bit}; EECR = 0; }`);
  const setup = `TIMSK1 = _BV(OCIE1C); TIMSK2 = _BV(TOIE2); TIMSK3 = _BV(OCIE3A); TIMSK4 = _BV(OCIE4B); TIMSK5 = _BV(TOIE5);
    EICRB = _BV(ISC50); EIMSK = _BV(INT5); PCMSK2 = 1; PCICR = _BV(PCIE2); EECR = _BV(EERIE);
    pinMode(3, INPUT_PULLUP); pinMode(A8, INPUT_PULLUP); delay(5);
    HardwareSerial *ports[] = {&Serial1, &Serial2, &Serial3};
    for (auto port : ports) { port->begin(115200); port->print("long enough"); port->flush(); }
    shown = String(count, BIN);`;
  expect((await run(`${build(showing(setup, handlers.join('\n')), 'atmega2560')}.hex`, '')).rows[0]).toBe('11111111');
});

test("the Mega's flash is used beyond 128 kB", async () => {
  const filler = 'asm(".section .progmem.data,\\"a\\"\\nfiller: .fill 140000\\nlast: .byte 42\\n.text");';
  const setup =
    'shown = String(pgm_read_byte_far(pgm_get_far_address(last))) + " " + (pgm_get_far_address(last) >> 16);';
  const built = build(showing(setup, `${filler} extern "C" const char last[] PROGMEM;`), 'atmega2560');
  for (const ending of ['elf', 'hex']) expect((await run(`${built}.${ending}`, '')).rows[0]).toBe('42 2');
});

test('a watchdog that is left on is named', async () => {
  const built = build(showing('delay(20); wdt_enable(WDTO_15MS); for (;;);'));
  expect((await run(`${built}.hex`, '')).diagnostics).toMatchObject([
    { code: 'no-traffic', message: expect.stringContaining('The watchdog reset it 14 times') },
  ]);
});

describe('a sketch that is wired otherwise', () => {
  const messagesOf = async (file, flags) => (await run(file, flags)).diagnostics.map(({ message }) => message).join();

  test.each([
    ['i2c', '--module nhd-0420cw --bus spi', '--bus i2c --map scl=A5,sda=A4'],
    ['spi', '--module nhd-0420cw', '--bus spi --map cs=10,sclk=13,sdi=11'],
    [
      'four-bit',
      '--module oled0010-16x2 --bus spi --map cs=7',
      '--bus 6800-4 --map rs=12,rw=10,e=11,d4=5,d5=4,d6=3,d7=2',
    ],
    ['four-bit', '--module oled0010-16x2 --bus 6800-4 --map rw=10,d=2-5', 'the order of the data pins'],
  ])('%s with %s is told %s', async (name, flags, advice) => {
    expect(await messagesOf(`${build(join(EXAMPLES, `${name}.ino`))}.hex`, flags)).toContain(advice);
  });

  test('is told of a backpack, and runs through it', async () => {
    const sketch = sketchOf(`#include <Wire.h>
      void put(uint8_t port) { Wire.beginTransmission(0x27); Wire.write(port); Wire.endTransmission(); }
      void nibble(uint8_t port) { put(port); put(port | 4); put(port); }
      void send(uint8_t byte, bool isData) { nibble(byte & 0xF0 | isData); nibble(byte << 4 | isData); }
      void setup() {
        Wire.begin(); delay(50); put(0);
        for (int zero = 0; zero < 5; zero++) nibble(0);
        nibble(0x20); send(0x28, 0); send(0x06, 0); send(0x0C, 0); send('O', 1); send('K', 1);
      }
      void loop() {}`);
    const file = `${build(sketch)}.hex`;
    expect(await messagesOf(file, '--module oled0010-16x2 --bus 6800-4')).toContain('--backpack 27');
    expect((await run(file, '--module oled0010-16x2 --backpack 27')).rows[0]).toBe('OK');
  });
});

describe('check', () => {
  const FLAGS = ['--module', 'oled0010-16x2', '--bus', '6800-4', '--for', '100ms'];

  test('firmware that resynchronises and polls holds in every corner', async () => {
    const hex = `${build(join(EXAMPLES, 'four-bit.ino'))}.hex`;
    expect(await resultOf('check', hex, ...FLAGS, '--map', 'rw=10', '--strict')).toMatchObject({ ok: true });
  });

  test('firmware that counts on power-on fails, and its repeat shows the same glass', async () => {
    const sketch = sketchOf(`
    void send(uint8_t rs, const char *nibbles) {
      digitalWrite(12, rs);
      for (; *nibbles; nibbles++) {
        for (uint8_t bit = 0; bit < 4; bit++) digitalWrite(5 - bit, bitRead(*nibbles, bit));
        digitalWrite(11, HIGH);
        digitalWrite(11, LOW);
        delay(2);
      }
    }
    void setup() {
      for (uint8_t pin = 2; pin < 13; pin++) pinMode(pin, OUTPUT);
      delay(20);
      send(LOW, "228060<0102");
      send(HIGH, "4869");
    }
    void loop() {}`);
    const elf = `${build(sketch)}.elf`;
    const { ok, text, corners } = await resultOf('check', elf, ...FLAGS);
    expect([ok, text[0].trim(), corners[0].ok, corners[1].ok]).toEqual([false, 'Hi', false, false]);
    expect((await resultOf('firmware', elf, ...FLAGS, '--corner', corners[1].repeat)).pixels).toEqual(
      corners[1].pixels,
    );
  });
});
