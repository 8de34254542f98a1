/** The programs that the release 1d97da5 got wrong, with the results that their first lines give. */
import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../cli/fixtures.ts';
import { ARM, built, exec } from './fixtures.ts';

const hostFile = (name) => `../shared/faults/1d97da5/hosts/${name}`;
const script = (name) => ['/usr/bin/python3', hostFile(name)];
afterEach(() => vi.unstubAllEnvs());

async function run(flags, command) {
  const path = scratchFolder()('printed');
  const result = await exec(flags, ['/bin/sh', '-c', 'exec "$@" > "$0" 2> /dev/null', path, ...command]);
  return { ...result, printed: readFileSync(path, 'utf8') };
}

test('libc-handle.py', async () => {
  expect(await run('--module so1602a', script('libc-handle.py'))).toMatchObject({ rows: ['F', ''], warnings: [] });
});

test('pi4-i2c.py', async () => {
  expect(await run('--module so1602a', script('pi4-i2c.py'))).toMatchObject({
    printed: 'nak: [Errno 121] Remote I/O error\nread then write: accepted\n',
    warnings: ['board-refuses'],
  });
});

test('pi4-spi.py', async () => {
  expect(await run('--bus spi', script('pi4-spi.py'))).toMatchObject({
    printed: 'default speed 125000000\nlsbfirst accepted\nbits_per_word accepted\nthreewire accepted\n',
    warnings: ['board-refuses', 'board-refuses', 'no-traffic'],
  });
});

test('sysfs-gpio.c', async () => {
  const result = await run('--module so1602a --for 1s', [built(hostFile('sysfs-gpio.c'))]);
  expect(result).toMatchObject({ printed: '', rows: ['S', ''], warnings: [] });
});

test.each(['this processor', 'ARM'])('time64.c, for %s', async (processor) => {
  if (processor === 'ARM') vi.stubEnv('CC', ARM.compiler);
  const program = [...(processor === 'ARM' ? ARM.emulator : []), built(hostFile('time64.c'), ...ARM.time64)];
  expect(await run('--module so1602a', program)).toMatchObject({ printed: 'slave 0 \nslept 2 s\n', rows: ['Hi', ''] });
});

test('missed-calls.cpp', async () => {
  const { printed } = await run('--module so1602a --external-clock 1kHz', [
    built(hostFile('missed-calls.cpp'), '-lstdc++'),
  ]);
  expect(printed).toMatch(/^pwrite 2 \npread 1 \nreadv 1 \n.*lag 0 s\n.*glob 0 n=1\nsyscall\(ioctl\) 0 \n$/s);
  expect(printed.match(/-> \d+\.\d/g)).toEqual(new Array(4).fill('-> 2.0'));
});
