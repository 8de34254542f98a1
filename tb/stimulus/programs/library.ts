/** The library that is preloaded into a program. It is built at first use, and kept in the user's cache. */
import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import {
  appendFileSync,
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../input/input-error.ts';
import { attempt } from './attempt.ts';

export const SOURCES = fileURLToPath(new URL('guest', import.meta.url));
/** Some hooks must end in a jump, and none may call a function of the program that has a hook's name. */
const FLAGS = [
  '-shared',
  '-fPIC',
  '-O1',
  '-foptimize-sibling-calls',
  '-Wl,-Bsymbolic',
  '-U_FORTIFY_SOURCE',
  '-pthread',
];
const [WRITABLE_BY_OTHERS, STICKY] = [0o022, 0o1000];
const SEAL_BYTES = 32;
const NEED =
  'exec builds a small library at first use, and needs a C compiler and glibc 2.30 or later (in Debian: apt install gcc libc6-dev)';

const compiler = () => (process.env.CC?.trim() || 'cc').split(/\s+/);
const sealOf = (contents: Buffer) => hash('sha256', contents, 'buffer');

/** Undefined if there is no cache that only this user can change, or no room in it. */
export function cachedLibrary(): string | undefined {
  const { XDG_CACHE_HOME = '' } = process.env;
  const cache = attempt(() => {
    const folder = join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'), 'oled-rtl');
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return realpathSync(folder);
  });
  if (!cache || !isOwn(cache) || !isGuarded(dirname(cache))) return undefined;

  const library = join(cache, `preload-${process.arch}-${recipeDigest()}.so`);
  if (isOwn(library) && isWhole(library)) return library;
  // Another run may be building it too.
  const workshop = attempt(() => mkdtempSync(join(cache, 'build-')));
  if (!workshop) return undefined;
  const built = join(workshop, 'preload.so');
  try {
    return attempt(() => {
      buildLibrary(built);
      appendFileSync(built, sealOf(readFileSync(built)));
      renameSync(built, library);
      return library;
    });
  } finally {
    rmSync(workshop, { recursive: true });
  }
}

/** A compiler that `$CC` names may build for another processor. */
function recipeDigest(): string {
  const sources = readdirSync(SOURCES)
    .filter((name) => name.endsWith('.c'))
    .map((name) => readFileSync(join(SOURCES, name), 'utf8'));
  const named = process.env.CC && !spawnSync(compiler()[0], ['--version']).error ? compiler() : [];
  return hash('sha256', [...sources, ...FLAGS, ...named].join()).slice(0, 16);
}

/** A cached library ends with the hash of the rest, which the loader ignores. */
function isWhole(library: string): boolean {
  const contents = attempt(() => readFileSync(library)) ?? Buffer.alloc(0);
  return sealOf(contents.subarray(0, -SEAL_BYTES)).equals(contents.subarray(-SEAL_BYTES));
}

function isOwn(path: string): boolean {
  const status = attempt(() => lstatSync(path));
  return status !== undefined && status.uid === process.getuid?.() && !(status.mode & WRITABLE_BY_OTHERS);
}

/** No other user can put another folder in the place of one below this. */
function isGuarded(folder: string): boolean {
  const { uid, mode } = lstatSync(folder);
  const isSafe = (uid === 0 || uid === process.getuid?.()) && (!(mode & WRITABLE_BY_OTHERS) || (mode & STICKY) !== 0);
  return isSafe && (folder === '/' || isGuarded(dirname(folder)));
}

/** A full disk is thrown as the system's own error. */
export function buildLibrary(library: string): void {
  const [command, ...own] = compiler();
  const { error, status, stderr } = spawnSync(
    command,
    [...own, ...FLAGS, '-o', library, join(SOURCES, 'preload.c'), '-ldl'],
    { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C', TMPDIR: dirname(library) } },
  );
  if (error) throw new InputError(`${NEED}; there is no ${command} here`);
  if (stderr.includes('No space left')) throw Object.assign(new Error(stderr), { code: 'ENOSPC', syscall: 'write' });
  if (status !== 0) {
    throw new InputError(`${NEED}; ${command} failed: ${/^.*error.*$/m.exec(stderr)?.[0] ?? `status ${status}`}`);
  }
  chmodSync(library, 0o700);
}
