/** What needs a process of its own: the standard streams, signals, and a program's arguments. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { oledRtl, scratchFolder } from './fixtures.ts';

const SCRIPT = 'module so1602a\ncmd 0C\ntext "Hi"\n';
const COMMAND = ['--import', resolve('node_modules/tsx/dist/loader.mjs'), resolve('tb/cli/main.ts')];

/** Runs a line of the shell, in which `oled` is the command. */
function shell(cwd, line) {
  const oled = `oled() { ${[process.execPath, ...COMMAND].map((word) => `'${word}'`).join(' ')} "$@"; }`;
  return spawnSync('bash', ['-o', 'pipefail', '-c', `${oled}; ${line}`], { cwd, encoding: 'utf8' });
}

test.each([
  'oled run - --vcd input < input',
  'cat input | oled run - --vcd input',
  'oled exec --vcd input -- sh input',
])('%s is refused', (line) => {
  const at = scratchFolder({ input: SCRIPT });
  expect(shell(at(), line)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^.* as an input.*\n$/) });
  expect(readFileSync(at('input'), 'utf8')).toBe(SCRIPT);
});

test('--vcd - gives a pipe the bytes of the file and nothing else', async () => {
  const at = scratchFolder({ 'a.oled': SCRIPT });
  const { status, stderr } = shell(at(), 'oled run a.oled --vcd - --log --screens | cat > piped');
  expect([status, stderr, readdirSync(at())]).toEqual([0, expect.stringContaining('row 1 "Hi'), ['a.oled', 'piped']]);
  await oledRtl('run', at('a.oled'), '--vcd', at('a.vcd'), '--log', '--screens');
  expect(readFileSync(at('piped')).equals(readFileSync(at('a.vcd')))).toBe(true);
});

test.each(['list', 'run a.oled --vcd -'])('%s on a full disk gives one line and status 2', (args) => {
  expect(shell(scratchFolder({ 'a.oled': SCRIPT })(), `oled ${args} > /dev/full`)).toMatchObject({
    status: 2,
    stderr: 'oled-rtl: <stdout>: cannot write it: the disk is full\n',
  });
});

test('SIGHUP, as soon as there is a draft, leaves whole files and no draft', async () => {
  const at = scratchFolder({ 'a.oled': `${SCRIPT}wait 9min` });
  const child = spawn(process.execPath, [...COMMAND, 'run', 'a.oled', '--fst', 'a.fst'], { cwd: at() });
  const exit = once(child, 'exit');
  while (child.exitCode === null && !readdirSync(at()).some((name) => name.endsWith('.part'))) await delay(5);
  child.kill('SIGHUP');
  expect([await exit, readdirSync(at())]).toEqual([[130, null], expect.arrayContaining(['a.fst', 'a.gtkw'])]);
  expect(readdirSync(at()).filter((name) => name.endsWith('.part'))).toEqual([]);
});
