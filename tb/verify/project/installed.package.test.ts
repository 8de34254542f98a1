import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CHIPS } from '../../../rtl/index.ts';
import { toVerilog } from '../../../sim/index.ts';
import { provenance } from '../../export/provenance.ts';
import { withChromium } from '../page/fixtures.ts';

const openPage = withChromium();

const USER_CODE = `
import { createBench, type Frame } from 'oled-rtl';
import { us2066 } from 'oled-rtl/chips';
import { elaborate } from 'oled-rtl/hdl';
import { programs } from 'oled-rtl/testing';
// The released types, which no run can see.
import type { Bench, BenchOptions, BusName, Diagnostic, DiagnosticCode, Font, PinName, Result, ScriptResult } from 'oled-rtl';
import type { ChipName, ChipOptions } from 'oled-rtl/chips';
import type { Builder, Design, Io, Memory, Module, Operand, Outputs, Probe, Shape, Signal, SimulatorOptions, States, Value, VerilogOptions } from 'oled-rtl/hdl';
import type { CheckedBench, Lab, Program, Property, Step } from 'oled-rtl/testing';
type Options = Pick<BenchOptions, 'module' | 'bus' | 'address' | 'pace' | 'vcd' | 'busy' | 'font' | 'clockHz' | 'trace' | 'fromNs' | 'toNs' | 'sampleNs' | 'endsAnywhere' | 'log' | 'externalClockHz' | 'maxTimeNs'>;

const frame: Frame = createBench({ module: 'so1602a' }).command(0x0c).text('installed').frame();
console.log(frame.text[0].trim(), elaborate(us2066()).top.name, typeof programs);
`;

/** npm's own settings for this run must not leak into the user's. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle)|^npm_config_local/.test(name)),
);
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

const SOURCES = {
  'npm pack': (folder) => join(folder, run('.', 'npm', 'pack', '--pack-destination', folder).trim().split('\n').at(-1)),
  'a git URL': () => `git+${pathToFileURL(resolve('.'))}`,
};

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  const folder = mkdtempSync(join(tmpdir(), 'oled-rtl-user-'));
  const oledRtl = (...args) => run(folder, 'npx', '--no', 'oled-rtl', ...args);

  beforeAll(() => {
    writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }');
    // Installing must need Node alone.
    const noCompiler = ['env', 'CC=/no/compiler', 'CXX=/no/compiler'];
    run(folder, ...noCompiler, 'npm', 'install', '--no-audit', '--no-fund', SOURCES[source](folder));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test('the command runs a script, and loads its picture libraries', () => {
    const printed = oledRtl(
      'run',
      resolve('tb/examples/nhd-0420cw.oled'),
      '--png',
      'a.png',
      '--gif',
      'a.gif',
      '--vcd',
      'a.vcd',
    );
    expect(printed).toContain('From the bus pins to');
    expect(readFileSync(join(folder, 'a.gif'), 'latin1')).toMatch(/^GIF89a/);
    expect(oledRtl('replay', 'a.vcd')).toContain('From the bus pins to');
  });

  test('the command runs where the address space is limited, as on a compute farm', () => {
    const limited = `ulimit -v 4000000; node_modules/.bin/oled-rtl run ${resolve('tb/examples/nhd-0420cw.oled')}`;
    expect(run(folder, 'sh', '-c', limited)).toContain('From the bus pins to');
  });

  test('conform has its suite', () => {
    const port = [resolve('tb/verify/conformance/sampled_0010.vhd'), '--top', 'sampled_0010', '--bus', '6800-8'];
    expect(() => oledRtl('conform', 'oled0010', ...port, '--simulator', 'other')).toThrow(/\d\d tests are waiting/);
    expect(readdirSync(join(folder, 'conform-out/bench'))).toContain('6800-8-busy-flag.in');
  });

  test('exec builds its library, and has its stand-in for RPi.GPIO', () => {
    const exec = [
      'env',
      `XDG_CACHE_HOME=${folder}`,
      'npx',
      '--no',
      '--',
      'oled-rtl',
      'exec',
      '--module',
      'so1602a',
      '--',
      '/usr/bin/python3',
    ];
    expect(run(folder, ...exec, resolve('tb/examples/programs/hello.py'))).toContain('Hello, Linux');
    expect(run(folder, ...exec, '-c', 'import RPi.GPIO; print(RPi.GPIO.RPI_INFO)')).toContain('Pi 4');
  });

  test("the command makes a page, whose simulator goes on from the precompiled board's checkpoints", async () => {
    writeFileSync(join(folder, 'a.oled'), 'cmd 0C\ntext "early"\nwait 600ms\ntext ", late"');
    oledRtl('run', 'a.oled', '--module', 'so1602a', '--html', 'a.html');
    const viewer = await openPage(join(folder, 'a.html'));
    expect((await viewer.text())[0].trim()).toBe('early, late');
    await viewer.goTo(590e6);
    expect((await viewer.text())[0].trim()).toBe('early');
  });

  test('the examples and their waveforms come from boards compiled at build time, unless signals are chosen', () => {
    const command = join(folder, 'node_modules/oled-rtl/dist/oled-rtl.cjs');
    const elaborates = (...args) => {
      const NODE_V8_COVERAGE = mkdtempSync(join(folder, 'calls-'));
      execFileSync(process.execPath, [command, ...args], { env: { ...env, NODE_V8_COVERAGE } });
      const [file] = readdirSync(NODE_V8_COVERAGE);
      const { result } = JSON.parse(readFileSync(join(NODE_V8_COVERAGE, file), 'utf8'));
      const functions = result.flatMap(({ functions }) => functions);
      return functions.some(({ functionName, ranges }) => functionName === 'elaborate' && ranges[0].count > 0);
    };
    expect(elaborates('test', resolve('tb/examples'))).toBe(false);
    for (const example of ['nhd-0420cw', 'oled0010/four-bit-start-up', 'rs0012/start-up']) {
      const waves = (name) => ['run', resolve(`tb/examples/${example}.oled`), '--vcd', join(folder, name)];
      expect([elaborates(...waves('all.vcd')), elaborates(...waves('chosen.vcd'), '--trace', '*')]).toEqual([
        false,
        true,
      ]);
      expect(readFileSync(join(folder, 'all.vcd')).equals(readFileSync(join(folder, 'chosen.vcd')))).toBe(true);
    }
  });

  test('every entry point imports, and has types', () => {
    writeFileSync(join(folder, 'user.ts'), USER_CODE);
    run(folder, resolve('node_modules/.bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2023', 'user.ts');
    expect(run(folder, 'node', 'user.js')).toBe('installed us2066 function\n');
  });

  test('every part of the command loads where require() takes no ES module, as on Node 21 to 22.11', () => {
    const parts = join(folder, 'node_modules/oled-rtl/dist/command');
    const code = readdirSync(parts).flatMap((file) =>
      file.endsWith('.cjs') ? readFileSync(join(parts, file), 'utf8') : [],
    );
    const packages = new Set(code.join('').match(/require\("(?!node:)\w[^"]*"\)/g));
    expect(packages).toContain('require("avr8js")');
    run(parts, 'node', '--no-experimental-require-module', '--input-type=commonjs', '-e', [...packages].join(';'));
  });

  test('tools can read the manifest', () => {
    expect(run(folder, 'node', '-p', "require('oled-rtl/package.json').engines.node")).toBe('>=20.19\n');
  });

  test.each(Object.keys(CHIPS))('the Verilog of the %s is that of the source, comments and all', (chip) => {
    oledRtl('verilog', chip, '--out', chip);
    const header = provenance(['verilog', chip], {});
    const files = toVerilog(CHIPS[chip](), {
      header,
      definesFile: true,
      readSource: (file) => readFileSync(file, 'utf8'),
    });
    for (const [file, text] of files) expect(readFileSync(join(folder, chip, file), 'utf8')).toBe(text);
  });
});
