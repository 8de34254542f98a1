import { cpSync } from 'node:fs';
import { defineConfig } from 'rolldown';
import manifest from './package.json' with { type: 'json' };

/** Few files load faster than many. The bundle is not minified: the Verilog takes its comments from it. */
export default defineConfig({
  input: {
    'oled-rtl': 'tb/cli/main.ts',
    index: 'tb/index.ts',
    hdl: 'sim/index.ts',
    chips: 'rtl/index.ts',
    testing: 'tb/testing.ts',
  },
  platform: 'node',
  external: Object.keys(manifest.dependencies).map((name) => new RegExp(`^${name}(/|$)`)),
  // `exec` finds its C and Python sources beside its own chunk.
  plugins: [
    {
      name: 'guest',
      writeBundle: () => cpSync('tb/stimulus/programs/guest', 'dist/chunks/guest', { recursive: true }),
    },
  ],
  output: {
    dir: 'dist',
    cleanDir: true,
    chunkFileNames: 'chunks/[name].js',
    // An error names the first line outside the HDL's own file.
    codeSplitting: { groups: [{ name: 'hdl-core', test: /sim[\\/]hdl[\\/]/ }] },
  },
});
