import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { parsePinMap } from '../pin-map.ts';
import { loadIntelHex } from './intel-hex.ts';
import { runFirmware } from './run-firmware.ts';
import { wireUno } from './uno-pins.ts';

const EXAMPLES = join(import.meta.dirname, '../../examples/firmware');
const folder = mkdtempSync(join(tmpdir(), 'oled-rtl-'));
afterAll(() => rmSync(folder, { recursive: true }));

function run(sketch, { map = '', forNs = 250e6, ...options }) {
  execFileSync(join(EXAMPLES, 'build.sh'), [folder, sketch]);
  const flash = loadIntelHex(readFileSync(join(folder, `${basename(sketch, '.ino')}.hex`), 'utf8'));
  const bench = createBench({ ...options, endsAnywhere: true });
  Array.from(runFirmware(bench, wireUno(bench.board.bus, parsePinMap(map)), flash, forNs));
  const result = bench.finish();
  return { ...result, rows: result.text.map((row) => row.trimEnd()) };
}

/** Runs a `setup` that ends by showing the string `shown` on an SO1602A, and returns that row. */
function shownBy(setup, declarations = '') {
  const sketch = join(folder, 'sketch.ino');
  writeFileSync(
    sketch,
    `#include <Wire.h>
    ${declarations}
    void setup() {
      String shown;
      ${setup}
      Wire.begin();
      Wire.beginTransmission(0x3C);
      Wire.print("\\x80\\x0C\\x40" + shown);
      Wire.endTransmission();
    }
    void loop() {}`,
  );
  return run(sketch, { module: 'so1602a' }).rows[0];
}

test.each([
  ['i2c', { module: 'so1602a' }, ['Hello over I2C', 'ID 21h']],
  ['spi', { module: 'nhd-0420cw', bus: 'spi' }, ['Hello over SPI', 'Read: Hello', '', '']],
  ['four-bit', { module: 'oled0010-16x2', bus: '6800-4', map: 'rw=10' }, ['Hello on 4 bits', '2 tenths']],
])('the example %s writes, reads, and keeps to the datasheet', (name, options, rows) => {
  expect(run(join(EXAMPLES, `${name}.ino`), options)).toMatchObject({ rows, diagnostics: [] });
});

test('Wire sees which address is acknowledged', () => {
  const scan = `Wire.begin();
    for (int address = 8; address < 120; address++) {
      Wire.beginTransmission(address);
      if (Wire.endTransmission() == 0) shown += String(address, HEX);
    }`;
  expect(shownBy(scan)).toBe('3c');
});

test('Serial, the ADC and pull-ups do not hold a sketch up', () => {
  const setup = `Serial.begin(115200); Serial.println("a log"); Serial.flush();
    pinMode(7, INPUT_PULLUP);
    shown = String(analogRead(A0)) + digitalRead(7) + digitalRead(8);`;
  expect(shownBy(setup)).toBe('010');
});

test('sleep lasts until an interrupt', () => {
  const setup = 'for (int count = 0; count < 50; count++) sleep_mode(); shown = String(millis());';
  expect(shownBy(setup, '#include <avr/sleep.h>')).toBe('51');
});

test('the watchdog resets the Uno, and the EEPROM outlasts it', () => {
  const setup = `if (EEPROM_LIVES != 2) { eeprom_write_byte(0, EEPROM_LIVES + 1); wdt_enable(WDTO_15MS); for (;;); }
    shown = String(MCUSR); MCUSR = 0; wdt_disable(); delay(1);`;
  expect(
    shownBy(setup, '#include <avr/wdt.h>\n#include <avr/eeprom.h>\n#define EEPROM_LIVES eeprom_read_byte(0)'),
  ).toBe('8');
});
