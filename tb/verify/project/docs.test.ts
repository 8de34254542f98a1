import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runScript } from '../../stimulus/script/run-script.ts';

const PAGES = ['README.md', ...readdirSync('docs', { recursive: true }).map((file) => join('docs', file))].filter(
  (file) => file.endsWith('.md'),
);
const ENTRIES = { '': 'tb/index.ts', '/hdl': 'sim/index.ts', '/chips': 'rtl/index.ts', '/testing': 'tb/testing.ts' };

const blocksIn = (language) =>
  PAGES.flatMap((page) => {
    const blocks = readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'));
    return [...blocks].map(([, code], at) => [`${page} ${at + 1}`, code]);
  });

test.each(blocksIn('oled'))('the script in %s passes', (_, script) => {
  expect(runScript(script).failures).toEqual([]);
});

test.each(blocksIn('ts'))('the code in %s runs', async (name, code) => {
  const file = resolve('build/docs', `${name.replace(/\W+/g, '-')}.ts`);
  const inTheTree = code.replace(/'oled-rtl(\/\w+)?'/g, (_, entry = '') => JSON.stringify(resolve(ENTRIES[entry])));
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, inTheTree);
  const quiet = vi.spyOn(console, 'log').mockImplementation(() => {});
  await expect(import(file).finally(() => quiet.mockRestore())).resolves.toBeDefined();
});

test.each(PAGES)('the links and paths in %s lead somewhere', (page) => {
  const text = readFileSync(page, 'utf8');
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  });
  const paths = [...text.matchAll(/`((?:sim|rtl|tb)\/[\w./-]*)`/g)].filter(([, path]) => !existsSync(path));
  expect([...links, ...paths].map(([found]) => found)).toEqual([]);
});

test('the README lists every page', () => {
  const readme = readFileSync('README.md', 'utf8');
  expect(PAGES.slice(1).filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});
