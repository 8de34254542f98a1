/** The last step of the build. It does ahead of time what the command would do at every start. */
import { execFileSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MODULES } from '../../board/chips/modules.ts';
import { IMAGE_FOLDER, INDEX, packImage } from './images.ts';
import { precompile } from './precompile.ts';

const folder = join('dist/command', IMAGE_FOLDER);
const files = new Map<string, string>();
const index: Record<string, string | undefined> = {};
mkdirSync(folder, { recursive: true });
for (const { name, buses } of MODULES) {
  for (const bus of buses) {
    const { key, image } = precompile(name, bus);
    const packed = packImage(image);
    const digest = hash('sha256', packed);
    if (!files.has(digest)) {
      files.set(digest, `${name}.${bus}`);
      writeFileSync(join(folder, `${name}.${bus}`), packed);
    }
    index[key] = files.get(digest);
  }
}
writeFileSync(join(folder, INDEX), JSON.stringify(index));

/** V8 compiles a function when it is first called, so the cache holds what these runs call. */
const TYPICAL_RUNS = [
  ['tb/examples/nhd-0420cw.oled'],
  ['tb/examples/nhd-0420cw.oled', '--bus', 'spi', '--vcd', 'build/typical.vcd'],
  ['tb/examples/oled0010/four-bit-start-up.oled', '--json'],
  ['tb/examples/rs0012/start-up.oled', '--fst', 'build/typical.fst', '--to', '1ms'],
];
const env = { ...process.env, NODE_OPTIONS: '', OLED_RTL_SAVE_CODE_CACHE: '1' };
for (const args of TYPICAL_RUNS) execFileSync(process.execPath, ['dist/oled-rtl.cjs', 'run', ...args], { env });
