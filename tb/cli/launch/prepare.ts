/** The last step of the build. It compiles each built-in board, which the command would else do at every start. */

import { hash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveOptions } from '../../bench/options.ts';
import { netlistKey } from '../../board/board-netlist.ts';
import { MODULES } from '../../board/chips/modules.ts';
import { IMAGE_FOLDER, INDEX, packImage } from './images.ts';
import { precompile } from './precompile.ts';

const folder = join('dist/command', IMAGE_FOLDER);
const files = new Map<string, string>();
const index: Record<string, string | undefined> = {};
mkdirSync(folder, { recursive: true });
for (const { name, buses } of MODULES) {
  for (const bus of buses) {
    if (netlistKey(resolveOptions({ module: name, bus })) in index) continue;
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
