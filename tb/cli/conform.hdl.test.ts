import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { editedExport, judged } from '../verify/conformance/fixtures.ts';
import { oledRtl, scratchFolder } from './fixtures.ts';

const VHDL = readFileSync('tb/verify/conformance/sampled_0010.vhd', 'utf8');
const HELLO = 'cmd 38 06 0C 85\ntext "Hi"\nread status';

const stub = (body, ports = 'input [7:0] d_in, output [7:0] d_oe, output [99:0] seg, output [31:0] com') =>
  `module mine(input clk, ${ports});\n${body}\nendmodule\n`;
const DARK = 'assign d_oe = 0, seg = 0, com = 0;';

function conform(name, text, ...flags) {
  const at = scratchFolder({ [name]: text });
  return oledRtl('conform', 'us2066', at(name), '--top', 'mine', '--bus', 'i2c', '--out', at('faults'), ...flags);
}

test.each([
  ['does not build', stub('assign seg = ;'), /cannot build mine:\n.*mine\.v:2/],
  ['has another name', stub(DARK).replace('mine', 'other'), /cannot build mine/],
  ['lacks a pin', stub('', 'input [7:0] d_in, output [99:0] seg, output [31:0] com'), /no port d_oe for i2c/],
  ['has a narrow pin', stub(DARK).replace('[31:0]', '[15:0]'), /com of mine has a width of 16, but must have 32/],
  ['has an input of its own', stub(DARK).replace('input clk', 'input clk, go'), /nothing can drive the input go/],
])('a port that %s gets status 2 and the reason', async (_, text, reason) => {
  for (const simulator of ['icarus', 'verilator']) {
    const result = await conform('mine.v', text, '--simulator', simulator);
    expect(result).toMatchObject({ status: 2, out: '', err: expect.stringMatching(reason) });
  }
});

test.each([
  ['hangs', 'reg r = 0; always @(posedge clk) while (1) r = !r;', /mine hangs in the test i2c-first-light/],
  ['ends the simulation', 'initial #5000 $finish;', /ended in the middle of the test/],
  ['misses its ROM', 'reg [7:0] m [0:1]; initial $readmemh("absent.hex", m);', /cannot load a file/],
])('a port that %s gets status 2 and the reason', async (name, body, reason) => {
  const timeout = name === 'hangs' ? ['--timeout', '1s'] : [];
  const result = await conform('mine.v', stub(`${DARK} ${body}`), '--simulator', 'icarus', ...timeout);
  expect(result).toMatchObject({ status: 2, out: '', err: expect.stringMatching(reason) });
});

test('a port that drives X fails, and the pin is named', async () => {
  const result = await conform('mine.v', stub("assign d_oe = 'bx, seg = 0, com = 0;"), '--simulator', 'icarus');
  expect(result).toMatchObject({ status: 1, out: expect.stringContaining('d_oe[7] is X') });
});

test.each(['icarus', 'verilator'])('%s takes a name that a shell would misread', async (simulator) => {
  const { status, out } = await conform("my port's $(echo) `x` ; v2.v", stub(DARK), '--simulator', simulator);
  expect([status, out]).toEqual([1, expect.stringContaining('a byte is not acknowledged')]);
});

test('a design that Verilator cannot build goes to Icarus', async () => {
  const { out } = await conform('mine.v', stub(`${DARK} reg r; initial assign r = 1; initial deassign r;`));
  expect(out).toMatch(/in icarus: 0 passed, 1 failed/);
});

test('a VHDL design finds its ROM file beside its source', async () => {
  const loads = `variable unused : line; file patterns : text open read_mode is "rom.txt";\n    variable ram `;
  const text = `use std.textio.all;\n${VHDL.replace('variable ram ', loads)}`;
  const at = scratchFolder({ 'port.vhd': text, 'rom.txt': '' });
  const port = [at('port.vhd'), '--top', 'sampled_0010', '--bus', '8080-8', '--out', at()];
  // It has no 8080 bus, so the first test fails, and is the last.
  expect(await judged('conform', 'oled0010', ...port)).toMatchObject({
    tests: [{ name: '8080-8-first-light', ok: false }],
  });
});

test('our export passes a script in Icarus, where an X would show', async () => {
  const at = scratchFolder({ 'hello.oled': HELLO });
  const port = [...(await editedExport('oled0010', [])), '--bus', '6800-8', '--simulator', 'icarus'];
  const { status, tests } = await judged(...port, '--script', at('hello.oled'), '--strict');
  expect([status, tests]).toEqual([0, [{ name: '6800-8-hello', ok: true }]]);
});

test('a fault comes with two pictures and a waveform, and its script shows it again', async () => {
  const faulty = VHDL.replace('if shifts then move(increments)', 'if shifts then move(true)');
  const at = scratchFolder({ 'faulty.vhd': faulty, 'sound.vhd': VHDL });
  const run = (file, script) =>
    oledRtl(
      'conform',
      'oled0010',
      at(file),
      '--top',
      'sampled_0010',
      '--bus',
      '6800-8',
      '--out',
      at(),
      '--script',
      script,
    );
  writeFileSync(at('long.oled'), `${HELLO}\ncmd 0E 07\ntext "abc"\ncmd 02 05 88\ntext "xyz"\ncmd 0C`);

  const { status, out } = await run('faulty.vhd', at('long.oled'));
  expect(status).toBe(1);
  expect(out).toMatch(/6800-8-long\.oled:\d+: a dot in line 1, cell \d+ \(row \d+.*Wanted.*Shown.*Waveform/s);
  expect(readFileSync(at('6800-8-long.vcd'), 'utf8')).toMatch(/scope module port.*scope module ours/s);
  expect((await run('faulty.vhd', at('6800-8-long.oled'))).status).toBe(1);
  expect((await run('sound.vhd', at('6800-8-long.oled'))).status).toBe(0);
  expect((await oledRtl('run', at('6800-8-long.oled'))).status).toBe(0);
});

test('with --simulator other, the user runs the bench and the same command judges its output', async () => {
  const at = scratchFolder({ 'port.vhd': VHDL, 'hello.oled': HELLO });
  const port = ['conform', 'oled0010', at('port.vhd'), '--top', 'sampled_0010', '--bus', '6800-8', '--out', at()];
  const args = [...port, '--script', at('hello.oled'), '--simulator', 'other', '--sys-clocks', '2'];
  expect(await oledRtl(...args)).toMatchObject({ status: 2, err: expect.stringContaining('tests are waiting') });
  expect(existsSync(at('bench/conform_tb.vhd'))).toBe(true);

  const ghdl = (...words) => execFileSync('ghdl', words, { cwd: at('bench'), stdio: 'pipe' });
  ghdl('-a', '../port.vhd', 'conform_tb.vhd');
  ghdl('--elab-run', 'conform_tb', '--ieee-asserts=disable');
  expect(await judged(...args)).toMatchObject({ status: 0, tests: [{ name: '6800-8-hello', ok: true }] });

  const answer = at(`bench/${readdirSync(at('bench')).find((name) => name.endsWith('hello.out'))}`);
  writeFileSync(answer, readFileSync(answer, 'utf8').slice(0, 500));
  expect(await oledRtl(...args)).toMatchObject({ status: 2, err: expect.stringContaining('cut short') });
});
