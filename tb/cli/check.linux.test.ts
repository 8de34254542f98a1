import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { oledRtl, scratchFolder } from './fixtures.ts';

const program = (startUp) => `
import random, smbus, sys, time
open(sys.argv[1], 'a').write('x')
bus = smbus.SMBus(1)
def show(text):
    for byte in ${startUp}:
        bus.write_byte_data(0x3c, 0x00, byte)
        time.sleep(0.002)
    bus.write_i2c_block_data(0x3c, 0x40, list(text.encode()))
    time.sleep(0.2)
show('Menu')
show('%d' % random.getrandbits(40))
`;
const SOUND = '[0x78, 0x78, 0x28, 0x01, 0x0c, 0x2a, 0x06, 0x28]';
const commandFor = (text) => {
  const path = scratchFolder({ 'menu.py': text });
  return ['--module', 'so1602a', '--', '/usr/bin/python3', path('menu.py'), path('runs')];
};

test('a sound program passes though it never does the same twice, and runs once', async () => {
  const command = commandFor(program(SOUND));
  const { status, out } = await oledRtl('check', '--expect', 'Menu', ...command);
  expect([status, readFileSync(command.at(-1), 'utf8')]).toEqual([0, 'x']);
  expect(out).toContain('4 of 4 corners hold');
  expect((await oledRtl('exec', '--expect', 'Manu', ...command)).status).toBe(1);
});

test('a fragile program fails, and the command that repeats it warns', async () => {
  const command = commandFor(program('[0x01, 0x0c, 0x2a, 0x06, 0x28]').replace(/random.*\)\)/, '7)'));
  const { status, out } = await oledRtl('check', ...command);
  const [, repeat] = out.match(/Repeat: oled-rtl (.*)/);
  expect([status, repeat]).toEqual([
    1,
    expect.stringMatching(/^exec .*--corner interrupted:3 .* -- \/usr\/bin\/python3 /),
  ]);
  const { out: repeated } = await oledRtl(...repeat.replace(/ --vcd \S+/, '').split(' '));
  expect(repeated).toContain('warning stale-state');
});

test('a program that hangs in a corner fails that corner', async () => {
  const waits = "while bus.read_byte_data(0x3c, 0x00) & 0x7f: time.sleep(0.05)\nshow('Menu')";
  const { status, out } = await oledRtl('check', ...commandFor(program(SOUND).replace("show('Menu')", waits)));
  expect([status, out]).toEqual([1, expect.stringMatching(/FAIL restart.*the host stopped with/s)]);
});
