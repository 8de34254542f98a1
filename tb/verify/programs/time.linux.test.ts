import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../cli/fixtures.ts';
import { exec, python, shell } from './fixtures.ts';

const MODULE = '--module so1602a';
const withDisplay = (code) =>
  python(`
import asyncio, select, signal, smbus, threading, time
bus = smbus.SMBus(1)
def show(text): bus.write_i2c_block_data(0x3c, 0x40, list(text.encode()))
bus.write_byte_data(0x3c, 0x00, 0x0c)
${code}`);

test('every way to wait takes that much chip time, as the clocks tell', async () => {
  const program = withDisplay(`
def spin(seconds):
    end = time.time() + seconds
    while time.time() < end: pass
for wait in (time.sleep, spin, threading.Event().wait, lambda s: asyncio.run(asyncio.sleep(s)), lambda s: select.select([], [], [], s)):
    time.sleep(1)
    start = time.monotonic()
    wait(0.05)
    assert 0.05 <= time.monotonic() - start < 0.08, wait`);
  const { status, timeNs } = await exec(MODULE, program);
  expect([status, Math.floor(timeNs / 1e8)]).toEqual([0, 52]);
});

test('threads sleep side by side, and wake in order', async () => {
  const program = withDisplay(`
def repeat(letter, wait, period):
    while True: wait(period); show(letter)
threading.Thread(target=repeat, args=('a', time.sleep, 0.1), daemon=True).start()
threading.Thread(target=repeat, args=('b', threading.Event().wait, 0.23), daemon=True).start()
time.sleep(0.55)`);
  expect((await exec(MODULE, program)).rows[0]).toBe('aabaaba');
});

test('so do processes, and one that is left behind may finish', async () => {
  const show = (letter) => `i2cset -y 1 0x3c 0x40 ${letter.charCodeAt(0)}`;
  const script = `i2cset -y 1 0x3c 0 12; (sleep 2.5; ${show('c')}; sleep 9999) & (sleep 1; ${show('a')}) & sleep 2; ${show('b')}`;
  expect(await exec(MODULE, shell(script))).toMatchObject({ status: 0, rows: ['abc', ''] });
});

test("no sleep jumps past a timer, and a futex's deadline is in chip time", async () => {
  const program = withDisplay(`
import ctypes, platform
time.sleep(5)
start = time.monotonic()
deadline = (ctypes.c_long * 2)(*divmod(time.monotonic_ns() + 50_000_000, 10**9))
FUTEX, WAIT_BITSET = {'x86_64': 202, 'aarch64': 98}[platform.machine()], 9
ctypes.CDLL(None).syscall(FUTEX, ctypes.byref(ctypes.c_int(0)), WAIT_BITSET, 0, deadline, 0, -1)
assert 0.05 <= time.monotonic() - start < 0.06
signal.signal(signal.SIGALRM, lambda *_: exit())
signal.alarm(1)
while True: show('x'); time.sleep(0.3)`);
  expect(await exec(MODULE, program)).toMatchObject({ status: 0, rows: [expect.stringMatching(/^x{1,4}$/), ''] });
});

test('a run does not depend on real time', async () => {
  const program = withDisplay('for letter in "abc": show(letter); time.sleep(0.01)');
  expect(await exec(MODULE, program)).toEqual(await exec(MODULE, program));
});

test.each([
  ['sleeps', 'while True: show("x"); time.sleep(0.08)', 'xxx'],
  ['waits for a signal', 'show("x"); signal.pause()', 'x'],
  ['computes, and ignores SIGTERM', 'signal.signal(15, signal.SIG_IGN); show("x")\nwhile True: pass', 'x'],
])('--for ends a program that %s', async (_, code, row) => {
  const result = await exec(`${MODULE} --for 200ms`, withDisplay(code));
  expect(result).toMatchObject({ status: 0, rows: [row, ''], program: { endedBy: 'time' } });
  expect(Math.floor(result.timeNs / 1e8)).toBe(2);
});

test('without --for, a sleep for ever meets the limit', async () => {
  await expect(exec(`${MODULE} --max-time 1s`, ['sleep', 'infinity'])).rejects.toThrow(/limit of 1 s.*--for/);
});

// In real time these would outlast the test's time limit.
test('a wait that only the program could end is skipped, as a sleep is', { timeout: 120_000 }, async () => {
  const program = withDisplay(`
import os
files = select.poll()
files.register(os.pipe()[0])
for wait in (threading.Event().wait, lambda s: asyncio.run(asyncio.sleep(s)), lambda s: files.poll(s * 1000)):
    start = time.monotonic()
    wait(180)
    assert 180 <= time.monotonic() - start < 180.1, wait`);
  expect(await exec(`${MODULE} --external-clock 1kHz`, program)).toMatchObject({ status: 0 });
});

test('an answer from a slow server is waited for, even while another thread sleeps', async () => {
  const server = createServer((client) => setTimeout(() => client.end('Hi'), 500));
  const path = scratchFolder()('server');
  await once(server.listen(path), 'listening');
  onTestFinished(() => void server.close());
  const program = withDisplay(`
import socket
threading.Thread(target=time.sleep, args=(60,), daemon=True).start()
server = socket.socket(socket.AF_UNIX)
server.settimeout(10)
server.connect('${path}')
show(server.recv(2).decode())`);
  expect(await exec(`${MODULE} --external-clock 10kHz`, program)).toMatchObject({ status: 0, rows: ['Hi', ''] });
});
