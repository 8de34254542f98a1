import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { afterEach, expect, test, vi } from 'vitest';
import { oledRtl, scratchFolder } from '../../cli/fixtures.ts';
import { compiled, exec, python, shell } from './fixtures.ts';

const SHOW = 'i2cset -y 1 0x3c 0 12; i2cset -y 1 0x3c 0x40 0x48 0x69 i';
afterEach(() => vi.unstubAllEnvs());

test.each([
  ['exit 3', 'exited with status 3'],
  ['kill -SEGV $$', 'was ended by SIGSEGV'],
])('%s fails the run, and the glass is still shown', async (ending, message) => {
  const { status, out } = await oledRtl('exec', '--module', 'so1602a', '--', ...shell(`${SHOW}; ${ending}`));
  expect([status, out]).toEqual([1, expect.stringMatching(new RegExp(`row 1 "Hi .*${message}`, 's'))]);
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
    ['no-such-program', 'no such program on the PATH'],
    [path('plain.py'), 'chmod +x'],
    [path('lost'), '/no/python: there is no such program'],
    ['sudo', 'leave out sudo'],
  ];
  for (const [program, cause] of refusals) {
    expect(await oledRtl('exec', '--', program)).toEqual({ status: 2, out: '', err: expect.stringContaining(cause) });
  }
});

test('the library is built once, and is not taken from a cache that others can write', async () => {
  const path = scratchFolder();
  const run = () => oledRtl('exec', '--', 'true');
  vi.stubEnv('XDG_CACHE_HOME', path());
  await run();
  const [library] = readdirSync(path('oled-rtl'));
  expect([path('oled-rtl'), path(`oled-rtl/${library}`)].map((file) => statSync(file).mode & 0o777)).toEqual([
    0o700, 0o700,
  ]);
  vi.stubEnv('CC', 'no-such-compiler');
  expect((await run()).status).toBe(0);
  chmodSync(path('oled-rtl'), 0o777);
  expect(await run()).toMatchObject({ status: 2, err: expect.stringContaining('needs a C compiler') });
});

test("the socket's folder is private, and is gone afterwards", async () => {
  const path = scratchFolder();
  vi.stubEnv('TMPDIR', path());
  const { status } = await exec('--module so1602a', shell('test $(stat -c %a $(dirname $LD_PRELOAD)) = 700'));
  expect([status, readdirSync(path())]).toEqual([0, []]);
});
