import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig, type OutputChunk, type Plugin } from 'rolldown';

const FOLDER = 'tb/page';
const read = (path: string) => readFileSync(path, 'utf8');

/** The licence of each package that has code in the chunks. Packages with the same text share it. */
function noticesOf(chunks: OutputChunk[]): string {
  const packages = new Map([[read('LICENSE'), ['oled-rtl']]]);
  const folders = chunks.flatMap(({ moduleIds }) =>
    moduleIds.flatMap((id) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0] ?? []),
  );
  for (const folder of new Set(folders)) {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file to go into the page`);
    const text = read(join(folder, file));
    packages.set(text, [...(packages.get(text) ?? []), folder.replace(/.*node_modules\//, '')]);
  }
  return [...packages].map(([text, names]) => `${names.join(', ')}\n\n${text.trim()}`).join('\n\n\n');
}

/** Only these two can end a script element early, or keep it from ending. */
const inline = ({ code }: OutputChunk) => code.replace(/<(?=\/script|!--)/gi, '\\x3C');

const chunks: Record<string, OutputChunk> = {};

/** Keeps a bundle from the disk. Once there are both, it writes the page that `--html` fills in. */
const gather = (name: 'ui' | 'worker'): Plugin => ({
  name: 'page',
  generateBundle(_, bundle) {
    for (const [file, chunk] of Object.entries(bundle)) {
      if (chunk.type === 'chunk') chunks[name] = chunk;
      delete bundle[file];
    }
    const { ui, worker } = chunks;
    if (!ui || !worker) return;
    const styles = readdirSync(`${FOLDER}/styles`).sort();
    const parts: Record<string, string> = {
      styles: styles.map((file) => read(`${FOLDER}/styles/${file}`)).join('\n'),
      ui: inline(ui),
      worker: inline(worker),
      notices: noticesOf([ui, worker]).replaceAll('&', '&amp;').replaceAll('<', '&lt;'),
    };
    const page = read(`${FOLDER}/page.html`).replace(/\/\* build\.(\w+) \*\//g, (_, part) => parts[part]);
    mkdirSync('dist', { recursive: true });
    writeFileSync('dist/page.html', page);
  },
});

export default defineConfig(
  (['ui', 'worker'] as const).map((name) => ({
    input: `${FOLDER}/${name}/main.${name === 'ui' ? 'tsx' : 'ts'}`,
    platform: 'browser' as const,
    plugins: [gather(name)],
    output: { dir: 'dist', format: 'iife' as const, minify: true },
  })),
);
