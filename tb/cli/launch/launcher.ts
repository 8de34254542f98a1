#!/usr/bin/env node
/** Starts the built command. It is a file apart, so that an old Node can parse it and a new one caches all the rest. */
const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`oled-rtl: needs Node 20.19 or later; this is Node ${process.versions.node}`);
  process.exit(2);
}
// Node 21 to 22.2 lack it.
if (!process.getBuiltinModule) process.getBuiltinModule = (name: string) => module.require(name);

const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');

/** Without this flag V8 reserves 10 GB of addresses for each design, which `ulimit -v` seldom allows. */
const SMALL_MEMORIES = '--disable-wasm-trap-handler';
const LIMITS = '/proc/self/limits';

function startAgainWith(flag: string): void {
  const { spawn } = process.getBuiltinModule('node:child_process');
  const child = spawn(process.execPath, [flag, ...process.execArgv, ...process.argv.slice(1)], { stdio: 'inherit' });
  // The terminal sends Ctrl-C to both processes.
  process.on('SIGINT', () => {});
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (status, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
    else process.exit(status);
  });
}

const isLimited = existsSync(LIMITS) && /^Max address space +\d/m.test(readFileSync(LIMITS, 'utf8'));
if (isLimited && !process.execArgv.includes(SMALL_MEMORIES)) startAgainWith(SMALL_MEMORIES);
else {
  // Node 20 has no compile cache.
  const modules: { enableCompileCache?(): void } = process.getBuiltinModule('node:module') as object;
  modules.enableCompileCache?.();
  require('./command/main.cjs');
}
