/** Readies what goes into the program: the preloaded library, built at first use, and the stand-in for RPi.GPIO. */
import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import {
  chmodSync,
  cpSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withFile } from '../../input/files/node.ts';
import { InputError } from '../../input/input-error.ts';
import { attempt } from './attempt.ts';

const SOURCES = fileURLToPath(new URL('guest', import.meta.url));
const FLAGS = ['-shared', '-fPIC', '-O1', '-U_FORTIFY_SOURCE', '-pthread'];
const [WRITABLE_BY_OTHERS, STICKY] = [0o022, 0o1000];
/** A socket's path has 107 bytes at most, and LD_PRELOAD is a list with no way to quote. */
const FIT_FOR_FOLDER = /^\/[\w./+-]{0,60}$/;

/** A folder for one run, which only this user can enter. */
export function makePrivateFolder(): string {
  const parent = FIT_FOR_FOLDER.test(tmpdir()) ? tmpdir() : '/tmp';
  return withFile(parent, 'write', () => mkdtempSync(join(parent, 'oled-rtl-')));
}

const libraryIn = (folder: string) => join(folder, 'preload.so');
export const socketIn = (folder: string) => `${libraryIn(folder)}.socket`;

/** Fills the private folder, and returns the program's environment. */
export function prepareGuest(folder: string): NodeJS.ProcessEnv {
  const { env } = process;
  const [library, python] = [libraryIn(folder), join(folder, 'python')];
  const cached = cachedLibrary();
  if (cached) symlinkSync(cached, library);
  else build(library);
  cpSync(join(SOURCES, 'RPi'), join(python, 'RPi'), { recursive: true });
  return {
    // What is printed must not be lost when --for ends the program.
    PYTHONUNBUFFERED: '1',
    ...env,
    LD_PRELOAD: [library, env.LD_PRELOAD].filter(Boolean).join(':'),
    PYTHONPATH: [python, env.PYTHONPATH].filter(Boolean).join(':'),
    ASAN_OPTIONS: ['verify_asan_link_order=0', env.ASAN_OPTIONS].filter(Boolean).join(':'),
  };
}

/** Undefined if there is no cache that only this user can change. */
function cachedLibrary(): string | undefined {
  const { XDG_CACHE_HOME = '' } = process.env;
  const cache = attempt(() => {
    const folder = join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'), 'oled-rtl');
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return realpathSync(folder);
  });
  if (!cache || !isOwn(cache) || !isGuarded(dirname(cache))) return undefined;

  const sources = readdirSync(SOURCES)
    .filter((name) => name.endsWith('.c'))
    .map((name) => readFileSync(join(SOURCES, name), 'utf8'));
  const digest = hash('sha256', [...sources, ...FLAGS].join());
  const library = join(cache, `preload-${process.arch}-${digest.slice(0, 16)}.so`);
  if (isOwn(library)) return library;
  // Another run may be building it too.
  const workshop = attempt(() => mkdtempSync(join(cache, 'build-')));
  if (!workshop) return undefined;
  try {
    build(libraryIn(workshop));
    renameSync(libraryIn(workshop), library);
    return library;
  } finally {
    rmSync(workshop, { recursive: true });
  }
}

function isOwn(path: string): boolean {
  const status = attempt(() => lstatSync(path));
  return (
    status !== undefined && status.size > 0 && status.uid === process.getuid?.() && !(status.mode & WRITABLE_BY_OTHERS)
  );
}

/** No other user can put another folder in the place of one below this. */
function isGuarded(folder: string): boolean {
  const { uid, mode } = lstatSync(folder);
  const isSafe = (uid === 0 || uid === process.getuid?.()) && (!(mode & WRITABLE_BY_OTHERS) || (mode & STICKY) !== 0);
  return isSafe && (folder === '/' || isGuarded(dirname(folder)));
}

function build(library: string): void {
  const [compiler, ...own] = (process.env.CC?.trim() || 'cc').split(/\s+/);
  const { error, status, stderr } = spawnSync(
    compiler,
    [...own, ...FLAGS, '-o', library, join(SOURCES, 'preload.c'), '-ldl'],
    { encoding: 'utf8' },
  );
  const need =
    'exec builds a small library at first use, and needs a C compiler and glibc 2.30 or later (in Debian: apt install gcc libc6-dev)';
  if (error) throw new InputError(`${need}; there is no ${compiler} here`);
  if (status !== 0)
    throw new InputError(`${need}; ${compiler} failed: ${/^.*error.*$/m.exec(stderr)?.[0] ?? `status ${status}`}`);
  withFile(library, 'read', () => chmodSync(library, 0o700));
}
