import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { oledRtl, scratchFolder } from '../../cli/fixtures.ts';
import { built, compiled, exec, python, shell } from './fixtures.ts';

const SHOW = 'i2cset -y 1 0x3c 0 12; i2cset -y 1 0x3c 0x40 0x48 0x69 i';
afterEach(() => vi.unstubAllEnvs());

/** A program with the section by which Go marks its own. */
function goProgram(code = 'int main(void) {}') {
  const mark = '__attribute__((section(".go.buildinfo"), used)) char mark[] = "Go";';
  return built(scratchFolder({ 'go.c': mark + code })('go.c'));
}

test.each([
  ['exit 3', 'exited with status 3'],
  ['kill -SEGV $$', 'was ended by SIGSEGV'],
])('%s fails the run, and the glass is still shown', async (ending, message) => {
  const { status, out } = await oledRtl('exec', '--module', 'so1602a', '--', ...shell(`${SHOW}; ${ending}`));
  expect([status, out]).toEqual([1, expect.stringMatching(new RegExp(`row 1 "Hi .*${message}`, 's'))]);
});

test.each([
  ['sleeps', 'sleep(9)'],
  ['waits for a signal', 'pause()'],
  ['computes', 'for (;;)'],
])('what a program has printed is not lost when --for ends it as it %s', async (_, ending) => {
  const path = scratchFolder({
    'main.c': `#include <stdio.h>\n#include <unistd.h>\nint main(void) { printf("one\\ntwo"); for (;;) ${ending}; }`,
  });
  await exec('--module so1602a --for 30ms', shell(`${built(path('main.c'))} | cat > ${path('printed')}`));
  expect(readFileSync(path('printed'), 'utf8')).toBe('one\ntwo');
});

test('nor is what Perl has printed', async () => {
  const path = scratchFolder()('printed');
  await exec('--module so1602a --for 30ms', shell(`perl -e 'print "one"; sleep 9' > ${path}`));
  expect(readFileSync(path, 'utf8')).toBe('one');
});

test.each([
  [() => 'true', /It opened no I²C, SPI or GPIO device$/],
  [() => 'i2cdetect -y 1 > /dev/null', /It found 3Ch on I²C, but sent the module no command or data$/],
  [() => built(scratchFolder({ 'main.c': 'int main(void) {}' })('main.c'), '-static'), /built is statically linked/],
  [goProgram, /built is a Go program/],
])('the advice follows what the program did (%#)', async (script, advice) => {
  const { diagnostics } = await exec('--module so1602a', shell(script()));
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(advice)]);
});

test('a Go program that reaches its devices through C is run', async () => {
  const program = goProgram('int ioctl(); int main(void) { return !ioctl(-1, 0); }');
  expect((await exec('--module so1602a', [program])).status).toBe(0);
});

test('a program that sends nothing is told why', async () => {
  const { warnings, diagnostics } = await exec('--module so1602a', shell('echo x > /dev/spidev0.0'));
  expect([warnings, diagnostics[0].message]).toEqual([['no-traffic'], expect.stringContaining('/dev/spidev0.0')]);
});

test.each([
  ['--module so1602a', '0x3d', 'They carry I²C to 3Dh, and the module is at 3Ch'],
  ['--module oled0010-16x2 --backpack 27', '0x27', 'They reach the backpack, but give no whole byte'],
])('with %s, a program that calls %s in vain is told what its pins carried', async (flags, address, advice) => {
  const { diagnostics } = await exec(flags, shell(`for time in 1 2; do i2cset -y 1 ${address} 8 8 || true; done`));
  expect(diagnostics.find(({ code }) => code === 'no-traffic').message).toContain(`moved are 2, 3. ${advice}`);
});

test.each([
  ['env -i', ['env', '-i', ...shell(SHOW)]],
  ['system()', python(`import os; os.environ.clear(); os.system('PATH=/usr/sbin; ${SHOW}')`)],
])('a child of %s with an empty environment still reaches the module', async (_, program) => {
  expect((await exec('--module so1602a', program)).rows[0]).toBe('Hi');
});

test('with --corner restart the program runs twice', async () => {
  expect((await exec('--module so1602a --corner restart', shell(SHOW))).rows[0]).toMatch(/^..Hi/);
});

test.each([
  'ready(); signal.pause()',
  'ready(); time.sleep(500)',
  'ready(); threading.Event().wait(500)',
  'loop = asyncio.new_event_loop(); loop.call_later(1, ready); loop.run_until_complete(asyncio.sleep(500))',
])('Ctrl-C reaches the program once in %j, lets it tidy up, and shows what it had lit', async (waiting) => {
  const program = python(`
import asyncio, signal, smbus, threading, time
def ready(): print('ready')
bus = smbus.SMBus(1)
bus.write_i2c_block_data(0x3c, 0x80, [0x0c, 0x40, *b'Hi'])
try: ${waiting}
except KeyboardInterrupt: time.sleep(0.5); bus.write_byte_data(0x3c, 0x00, 0x01)`);
  const command = ['--import', 'tsx', 'tb/cli/main.ts', 'exec', '--json', '--module', 'so1602a', '--', ...program];
  const child = spawn(process.execPath, command, { detached: true });
  await once(child.stderr, 'data');
  process.kill(-child.pid, 'SIGINT');
  const [out, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  const { program: ending, lastLit } = JSON.parse(out);
  expect([status, ending, lastLit.text[0].trim()]).toEqual([130, { endedBy: 'interrupt', exitCode: 0 }, 'Hi']);
});

test('what cannot be reached is refused plainly', async () => {
  const path = scratchFolder({ 'plain.py': '', lost: '#!/no/python\n' });
  chmodSync(path('lost'), 0o755);
  const refusals = [
    [compiled('i2c', '-static'), 'statically linked'],
    [goProgram(), 'it is a Go program'],
    ['no-such-program', 'no such program on the PATH'],
    [path('plain.py'), 'chmod +x'],
    [path('lost'), '/no/python: there is no such program'],
    ['sudo', 'leave out sudo'],
  ];
  for (const [program, cause] of refusals) {
    expect(await oledRtl('exec', '--', program)).toEqual({ status: 2, out: '', err: expect.stringContaining(cause) });
  }
});

test('the library is built once, is built again if it is damaged, and is not taken from a cache that others can write', async () => {
  const path = scratchFolder();
  const run = () => oledRtl('exec', '--', 'true');
  vi.stubEnv('XDG_CACHE_HOME', path());
  await run();
  const [library] = readdirSync(path('oled-rtl'));
  expect([path('oled-rtl'), path(`oled-rtl/${library}`)].map((file) => statSync(file).mode & 0o777)).toEqual([
    0o700, 0o700,
  ]);
  const whole = readFileSync(path(`oled-rtl/${library}`));
  writeFileSync(path(`oled-rtl/${library}`), Buffer.from(whole).fill(0, 20_000, 30_000));
  expect((await exec('--module so1602a', shell(SHOW))).rows[0]).toBe('Hi');
  expect(readFileSync(path(`oled-rtl/${library}`)).equals(whole)).toBe(true);
  vi.stubEnv('CC', 'no-such-compiler');
  expect((await run()).status).toBe(0);
  chmodSync(path('oled-rtl'), 0o777);
  expect(await run()).toMatchObject({ status: 2, err: expect.stringContaining('needs a C compiler') });
});

test('a temporary folder that takes no more is one line, and nothing is left in it', async () => {
  const path = scratchFolder();
  const limitFiles = (bytes) => void execFileSync('prlimit', ['--pid', `${process.pid}`, `--fsize=${bytes}:`]);
  vi.stubEnv('TMPDIR', path());
  onTestFinished(() => limitFiles('unlimited'));
  limitFiles(1000);
  const { status, err } = await oledRtl('exec', '--', 'true');
  expect([status, err, readdirSync(path())]).toEqual([
    2,
    expect.stringMatching(`^oled-rtl: ${path()}: cannot write it: .*\n$`),
    [],
  ]);
});

test("the socket's folder is private, and is gone afterwards", async () => {
  const path = scratchFolder();
  vi.stubEnv('TMPDIR', path());
  const { status } = await exec('--module so1602a', shell('test $(stat -c %a $(dirname $LD_PRELOAD)) = 700'));
  expect([status, readdirSync(path())]).toEqual([0, []]);
});
