import { describe, expect, test } from 'vitest';
import { oledRtl, resultOf, scratchFolder } from '../../cli/fixtures.ts';
import { build, sketchOf } from './fixtures.ts';

const sketchFor = (mcu, setup, declarations = '') => {
  const source = `#include <Wire.h>
    #include <avr/sleep.h>
    ${declarations}
    template <class Value> void say(Value value) { Serial.print(value); Serial.print(' '); }
    void setup() { Serial.begin(1000000); ${setup} }
    void loop() {}`;
  return `${build(sketchOf(source), mcu)}.elf`;
};

async function run(elf, flags = '', command = 'firmware') {
  const { out, err } = await oledRtl(command, elf, '--for', '40ms', '--json', ...flags.split(' ').filter(Boolean));
  const result = JSON.parse(out);
  const messages = (wanted) => result.diagnostics.filter(({ code }) => code === wanted).map(({ message }) => message);
  const openPins = messages('open-input').map((message) => /--input (\w+)=/.exec(message)[1]);
  return { ...result, said: err.trim(), messages, openPins };
}

const CLOCK = `Wire.begin();
  Wire.beginTransmission(0x68); Wire.write(0xff); Wire.write(0xa5); Wire.write(0x5a); say(Wire.endTransmission());
  Wire.beginTransmission(0x68); Wire.write(0xff); Wire.endTransmission(false);
  for (Wire.requestFrom(0x68, 3); Wire.available();) say(Wire.read());`;
const SHOW = 'Wire.begin(); Wire.beginTransmission(0x3c); Wire.print("\\x80\\x0C\\x40Hi"); Wire.endTransmission();';

describe.each(['atmega328p', 'atmega2560'])('on the %s', (mcu) => {
  test('inputs take their levels at their times, and open ones are noted', async () => {
    const last = mcu === 'atmega2560' ? 'A15' : 'A7';
    const elf = sketchFor(
      mcu,
      `pinMode(8, INPUT_PULLUP); pinMode(A1, INPUT_PULLUP);
      for (int turn = 0; turn < 2; turn++, delay(10)) {
        say(digitalRead(7)); say(digitalRead(8)); say(analogRead(A0)); say(analogRead(A1)); say(analogRead(${last}));
      }`,
    );
    expect(await run(elf)).toMatchObject({ said: '0 1 0 1023 0 0 1 0 1023 0', openPins: ['7', 'A0', last] });
    const flags = `--lead-in 1s --input 7=1V@5ms --input 7=3.3V,8=0@5ms --input A0=2.5V --input ${last}=1`;
    expect(await run(elf, flags)).toMatchObject({ said: '1 1 512 1023 1023 0 0 512 1023 1023', openPins: [] });
  });

  test('an input interrupts, ends a sleep, and is timed', async () => {
    const elf = sketchFor(
      mcu,
      `attachInterrupt(digitalPinToInterrupt(2), [] { say(millis()); }, FALLING);
      say(pulseIn(4, HIGH) / 100);
      delay(8); Serial.flush(); set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode(); say("awake");`,
    );
    const flags = '--input 4=0,4=1@1ms,4=0@3.55ms --input 2=1,2=0@7.5ms,2=1@8ms,2=0@30ms';
    // The timer of millis() stands still in that sleep.
    expect((await run(elf, flags)).said).toBe('25 7 11 awake');
  });

  test.each(['--module so1602a', '--module oled0010-16x2 --bus 6800-4'])('a device serves beside %s', async (flags) => {
    const elf = sketchFor(mcu, CLOCK);
    const served = await run(elf, `${flags} --device 68`);
    expect([served.said, served.messages('no-traffic')]).toEqual(['0 165 90 0', [expect.stringContaining('--for')]]);
    const { said, messages } = await run(elf, `${flags} --device 57`);
    expect([said, messages('no-traffic')]).toEqual(['2', [expect.stringContaining('give --device 68')]]);
  });
});

test('only the pins that a mask picks from a port are noted', async () => {
  const setup = `DDRB = 1; PINB |= 1; PORTD = 0x04; say(PIND & 0x0c); say(bit_is_set(PINB, 1) ? "on" : "off"); say((PIND >> 5) & 3);
    say(PIND); say(PINC); analogRead(14); set_sleep_mode(SLEEP_MODE_IDLE); ADMUX = 2; sleep_mode();`;
  expect((await run(sketchFor('atmega328p', setup))).openPins).toEqual(['3', '9', '5', '6', 'A0']);
});

test('a device shares the wires with the module, in every corner, and a scan suggests none', async () => {
  const elf = sketchFor('atmega328p', `${CLOCK} ${SHOW}`);
  expect(await run(elf, '--module so1602a --device 68')).toMatchObject({
    text: ['Hi'.padEnd(16), ' '.repeat(16)],
    diagnostics: [],
  });
  const { said, corners } = await run(elf, '--module so1602a --device 68', 'check');
  expect([said, corners.length > 0]).toEqual(['0 165 90 0', true]);
  const scan = 'Wire.begin(); for (int at = 8; at < 40; at++) { Wire.beginTransmission(at); Wire.endTransmission(); }';
  expect(JSON.stringify((await run(sketchFor('atmega328p', scan))).diagnostics)).not.toContain('give --device');
});

test('a pin switches the supply, which is off until then', async () => {
  const probe = 'Wire.begin(); Wire.beginTransmission(0x3c); say(Wire.endTransmission());';
  const powered = `pinMode(9, OUTPUT); digitalWrite(9, HIGH); delay(5); ${probe}`;
  const vcd = scratchFolder()('run.vcd');
  const flags = `--module so1602a --map vdd=9 --vcd ${vcd} --trace pins.* --trace bench.*`;
  expect(await run(sketchFor('atmega328p', `${powered} ${SHOW}`), flags)).toMatchObject({
    said: '0',
    diagnostics: [],
    connections: { vdd: '9 (PB1)' },
  });
  expect(await resultOf('replay', vcd)).toMatchObject({
    text: [expect.stringMatching(/^Hi/), expect.anything()],
    diagnostics: [],
  });
  const late = await run(sketchFor('atmega328p', `${probe} ${powered} ${SHOW} digitalWrite(9, LOW);`), flags);
  expect(late).toMatchObject({ said: '2 0', frameHz: 0 });
});
