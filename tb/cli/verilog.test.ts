import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { verilog } from './verilog.ts';

let folder = '';
const at = (...path) => join(folder, ...path);
const contentsOf = (out) => readdirSync(at(out)).map((file) => [file, readFileSync(at(out, file), 'utf8')]);

function script(text) {
  writeFileSync(at('test.oled'), text);
  return { out: at('out'), testbench: at('test.oled') };
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'verilog-'));
  for (const stream of ['log', 'error']) vi.spyOn(console, stream).mockImplementation(() => {});
});

afterEach(() => {
  rmSync(folder, { recursive: true });
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

test('writes only Verilog and its data, with the documented ports, and the same bytes every time', async () => {
  for (const out of ['first', 'second']) await verilog('us2066', { out: at(out) });
  expect(contentsOf('first')).toEqual(contentsOf('second'));
  expect(readdirSync(at('first')).filter((file) => !file.endsWith('.v'))).toEqual(['cgrom_patterns.hex']);

  const top = readFileSync(at('first', 'us2066.v'), 'utf8');
  const ports = (direction) => [...top.matchAll(new RegExp(`^  ${direction} +wire +(.*?) *(\\w+),?$`, 'gm'))];
  const listed = (direction) => ports(direction).map(([, range, name]) => name + range);
  expect(listed('input').join(' ')).toBe('clk res_n cs_n dc rw e d_in[7:0] bs[2:0] rom[1:0] opr[1:0] shlc shls');
  expect(listed('output').join(' ')).toContain('d_out[7:0] d_oe[7:0] seg[99:0] com[31:0] phase[1:0] contrast[7:0] fr');
  expect(top).toMatch(/^\/\/ The US2066/m);
});

test("a bench goes into a folder below, for the chip's first module and the script's address", async () => {
  await verilog('rs0012', script('bus i2c\naddress 27\ncmd 0C'));
  expect(readdirSync(at('out', 'bench'))).toEqual(['rs0012_tb.v', 'rs0012_vectors.txt']);
  expect(readFileSync(at('out', 'rs0012.v'), 'utf8')).toMatch(/\.address +\(7'd39\)/);
  expect(process.exitCode).toBeUndefined();
});

test('a script whose expect fails is still recorded, and the status is 1', async () => {
  await verilog('us2066', script('expect row 1 "lit"'));
  expect(console.error).toHaveBeenCalledWith(expect.stringContaining('test.oled:1: '));
  expect([process.exitCode, existsSync(at('out', 'bench', 'us2066_tb.v'))]).toEqual([1, true]);
});

test.each([
  ['us2067', '', 'us2066'],
  ['rs0012', 'module so1602a', 'test.oled: its module, so1602a, has the chip us2066, not rs0012'],
  ['us2066', 'cmd 0C\npower vdd off', 'test.oled:2: the Verilog has no supply pin'],
])('%s with the script %j is refused, and nothing is written', async (chip, text, message) => {
  await expect(verilog(chip, script(text))).rejects.toThrow(message);
  expect(readdirSync(folder, { recursive: true }).filter((file) => file.includes('.'))).toEqual(['test.oled']);
});
