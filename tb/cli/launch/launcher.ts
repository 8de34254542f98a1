#!/usr/bin/env node
/**
 * Starts the built command. It loads the chunks itself, since only so can Node 20 use V8's cache of their compiled
 * code. V8 passes over a cache that other flags made, but trusts one from another build of the same version.
 * So a cache is named after the build.
 */
if (!process.getBuiltinModule) {
  console.error(`oled-rtl: needs Node 20.19, or 22.12 or later; this is Node ${process.versions.node}`);
  process.exit(2);
}

const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { join } = process.getBuiltinModule('node:path');
const { Script } = process.getBuiltinModule('node:vm');

const loaded = new Map<string, { exports: unknown }>();
const folder = join(__dirname, 'command');

function load(name: string): unknown {
  const known = loaded.get(name);
  if (known) return known.exports;
  const chunk = { exports: {} };
  loaded.set(name, chunk);

  const file = join(folder, name);
  const cache = `${file}.${process.platform}-${process.arch}-${process.versions.v8}.cache`;
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(file, 'utf8')}\n})`;
  const script = new Script(source, {
    // The cache keeps this name, so it must not depend on where the package was built.
    filename: name,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  if (process.env.OLED_RTL_SAVE_CODE_CACHE) process.on('exit', () => writeFileSync(cache, script.createCachedData()));

  const requireFrom = (other: string) => (other.startsWith('./') ? load(other) : require(other));
  script.runInThisContext()(chunk.exports, requireFrom, chunk, file, folder);
  return chunk.exports;
}

/** Without this flag V8 reserves 10 GB of addresses for each design, which `ulimit -v` seldom allows. */
const SMALL_MEMORIES = '--disable-wasm-trap-handler';
const LIMITS = '/proc/self/limits';

function startAgainWith(flag: string): void {
  const { spawn } = process.getBuiltinModule('node:child_process');
  const child = spawn(process.execPath, [flag, ...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' });
  // The terminal sends Ctrl-C to both processes.
  process.on('SIGINT', () => {}).on('SIGTERM', () => child.kill());
  child.on('exit', (status, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
    else process.exit(status);
  });
}

const isLimited = existsSync(LIMITS) && /^Max address space +\d/m.test(readFileSync(LIMITS, 'utf8'));
if (isLimited && !process.execArgv.includes(SMALL_MEMORIES)) startAgainWith(SMALL_MEMORIES);
else load('./main.cjs');
