import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { oledRtl, scratchFolder } from './fixtures.ts';

async function withBench(chip, script) {
  const at = scratchFolder({ 'test.oled': script });
  return { at, ...(await oledRtl('verilog', chip, '--out', at('out'), '--testbench', at('test.oled'))) };
}

test('writes only Verilog and its data, with the documented ports, and the same bytes every time', async () => {
  const at = scratchFolder();
  const contentsOf = (out) => readdirSync(at(out)).map((file) => [file, readFileSync(at(`${out}/${file}`), 'utf8')]);
  for (const out of ['first', 'second']) await oledRtl('verilog', 'us2066', '--out', at(out));
  expect(contentsOf('first')).toEqual(contentsOf('second'));
  expect(readdirSync(at('first')).filter((file) => !file.endsWith('.v'))).toEqual(['cgrom_patterns.hex']);

  const top = readFileSync(at('first/us2066.v'), 'utf8');
  const ports = (direction) => [...top.matchAll(new RegExp(`^  ${direction} +wire +(.*?) *(\\w+),?$`, 'gm'))];
  const listed = (direction) => ports(direction).map(([, range, name]) => name + range);
  expect(listed('input').join(' ')).toBe('clk res_n cs_n dc rw e d_in[7:0] bs[2:0] rom[1:0] opr[1:0] shlc shls');
  expect(listed('output').join(' ')).toContain('d_out[7:0] d_oe[7:0] seg[99:0] com[31:0] phase[1:0] contrast[7:0] fr');
  expect(top).toMatch(/^\/\/ The US2066/m);
});

test.each(['us2066', 'oled0010', 'rs0012'])(
  '--single-clock gives %s the input sys_clk, and no other event',
  async (chip) => {
    const at = scratchFolder();
    await oledRtl('verilog', chip, '--single-clock', '--out', at('out'));
    const sources = readdirSync(at('out')).filter((file) => file.endsWith('.v'));
    const events = sources.flatMap((file) => readFileSync(at(`out/${file}`), 'utf8').match(/always @\(.*\)/g) ?? []);
    expect([...new Set(events)]).toEqual(['always @(posedge sys_clk)']);
    expect(readFileSync(at(`out/${chip}.v`), 'utf8')).toMatch(/^ {2}input +wire +sys_clk,$/m);
  },
);

test("a bench goes into a folder below, for the chip's first module and the script's address", async () => {
  const { at, status } = await withBench('rs0012', 'bus i2c\naddress 27\ncmd 0C');
  expect(readdirSync(at('out/bench'))).toEqual(['rs0012_tb.v', 'rs0012_vectors.txt']);
  expect(readFileSync(at('out/rs0012.v'), 'utf8')).toMatch(/\.address +\(7'd39\)/);
  expect(status).toBe(0);
});

test('a script whose expect fails is still recorded, and the status is 1', async () => {
  const { at, status, err } = await withBench('us2066', 'expect row 1 "lit"');
  expect(err).toContain('test.oled:1: ');
  expect([status, existsSync(at('out/bench/us2066_tb.v'))]).toEqual([1, true]);
});

test.each([
  ['us2067', '', 'us2066'],
  ['rs0012', 'module so1602a', 'test.oled: its module, so1602a, has the chip us2066, not rs0012'],
  ['us2066', 'cmd 0C\npower vdd off', 'test.oled:2: the Verilog has no supply pin'],
])('%s with the script %j is refused, and nothing is written', async (chip, text, message) => {
  const { at, status, err } = await withBench(chip, text);
  expect([status, err]).toEqual([2, expect.stringContaining(message)]);
  expect(readdirSync(at(), { recursive: true }).filter((file) => file.includes('.'))).toEqual(['test.oled']);
});
