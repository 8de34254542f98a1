import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { oledRtl, scratchFolder } from '../../cli/fixtures.ts';
import { runScript } from '../../stimulus/script/run-script.ts';

const PAGES = ['README.md', ...readdirSync('docs', { recursive: true }).map((file) => join('docs', file))].filter(
  (file) => file.endsWith('.md'),
);
const ENTRIES = { '': 'tb/index.ts', '/hdl': 'tb/hdl.ts', '/chips': 'tb/chips.ts', '/testing': 'tb/testing.ts' };

const blocksIn = (language, pages = PAGES) =>
  pages.flatMap((page) => {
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

/** A page may indent and wrap what it quotes, and `…` stands for what it leaves out. */
function expectQuote(quote, whole) {
  const squeezed = (text) => text.replace(/\s*\n\s*/g, ' ').trim();
  let rest = squeezed(whole);
  for (const piece of quote.split('…').map(squeezed)) {
    expect(rest).toContain(piece);
    rest = rest.slice(rest.indexOf(piece) + piece.length);
  }
}

const excerpts = PAGES.flatMap((page) => {
  const found = readFileSync(page, 'utf8').matchAll(/^<!-- from (\S+) -->\n```\w+\n(.*?)^```/gms);
  return [...found].map(([, source, excerpt]) => [page, source, excerpt]);
});

test.each(excerpts)('%s quotes %s as it is', (_, source, excerpt) => {
  expectQuote(excerpt, readFileSync(source, 'utf8'));
});

test.each(blocksIn('console'))('the commands in %s print what is shown', async (name, transcript) => {
  // A script whose first line is its name is a file that the commands on its page can use.
  const scripts = blocksIn('oled', [name.split(' ')[0]]).map(([, script]) => /^# (\S+\.oled)\n.*/s.exec(script));
  const at = scratchFolder(Object.fromEntries(scripts.filter(Boolean).map(([script, file]) => [file, script])));
  const [before, ...commands] = transcript.split(/^\$ oled-rtl /m);
  expect(before).toBe('');
  for (const command of commands) {
    const [, line, target, shown] = /^(.*?)(?: > (\S+))?\n([\s\S]*)/.exec(command);
    const { out } = await oledRtl(...line.split(' ').map((word) => (/\.(oled|fst)$/.test(word) ? at(word) : word)));
    if (target) writeFileSync(at(target), out);
    expectQuote(shown, out.replaceAll(`${at()}/`, ''));
  }
});

test.each(PAGES)('the links and paths in %s lead somewhere', (page) => {
  const text = readFileSync(page, 'utf8');
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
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
