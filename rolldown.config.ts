import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { defineConfig } from 'rolldown';
import manifest from './package.json' with { type: 'json' };

/** Every start of the command needs these, so they are bundled with it. */
const INLINED = ['commander', 'picocolors'];

/** Node 21 to 22.11 cannot `require` these ES modules, so they are bundled with the command too. */
const ES_ONLY = ['fast-png', 'gifenc', 'iobuffer'];

const packages = Object.keys(manifest.dependencies).filter((name) => !INLINED.includes(name));
const external = packages.map((name) => new RegExp(`^${name}(/|$)`));
/** An error names the first line outside the HDL's own file. */
const codeSplitting = { groups: [{ name: 'hdl-core', test: /sim[\\/]hdl[\\/]/ }] };

/** commander loads a slow module for commands that are other programs, and we have none. */
const withoutChildProcesses = {
  name: 'without-child-processes',
  transform: {
    filter: { id: /commander/ },
    handler: (code: string) => code.replace("require('node:child_process')", '{}'),
  },
};

function addCommandFiles(): void {
  // `exec` finds its C and Python sources beside its own chunk, and `conform` its scripts.
  cpSync('tb/stimulus/programs/guest', 'dist/command/guest', { recursive: true });
  cpSync('tb/export/conform/suite', 'dist/command/suite', { recursive: true });
  for (const name of [...INLINED, ...ES_ONLY]) {
    const licence = readdirSync(`node_modules/${name}`).find((file) => file.startsWith('LICENSE'));
    cpSync(`node_modules/${name}/${licence}`, `dist/command/LICENSE.${name}`);
  }
  writeFileSync('dist/oled-rtl.js', "#!/usr/bin/env node\nimport './oled-rtl.cjs';\n", { mode: 0o755 });
}

/** Few files load faster than many. Nothing is minified: the Verilog takes its comments from the bundle. */
export default defineConfig([
  {
    input: { index: 'tb/index.ts', hdl: 'tb/hdl.ts', chips: 'tb/chips.ts', testing: 'tb/testing.ts' },
    platform: 'node',
    external,
    output: { dir: 'dist', cleanDir: true, chunkFileNames: 'chunks/[name].js', codeSplitting },
  },
  {
    input: 'tb/cli/main.ts',
    platform: 'node',
    external: external.filter((pattern) => !ES_ONLY.some((name) => pattern.test(name))),
    plugins: [{ name: 'command-files', writeBundle: addCommandFiles }, withoutChildProcesses],
    output: {
      dir: 'dist/command',
      format: 'cjs',
      strict: true,
      dynamicImportInCjs: false,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name].cjs',
      codeSplitting,
    },
  },
  {
    input: 'tb/cli/launch/launcher.ts',
    platform: 'node',
    external: /main\.cjs$/,
    output: { file: 'dist/oled-rtl.cjs', format: 'cjs' },
  },
]);
