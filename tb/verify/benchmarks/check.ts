import { moduleNamed } from '../../board/chips/modules.ts';
import { hexBytes } from '../../input/hex.ts';
import { exampleFor } from '../../stimulus/corners/example.ts';
import { describe, inTurn, oledRtl, workspace } from './measure.ts';

const LINE = 'text "The quick brown fox "';
const glyphs = (count: number) => Array.from({ length: 8 * count }, (_, row) => 1 + ((7 * row) % 31));

/** Each is the example, some custom characters and a screen of text, which make about 200 strobes or bytes. */
const CASES = [
  { module: 'oled0010-20x4', bus: '6800-4', characters: 3, lines: 3 },
  { module: 'rs0012-20x4', bus: '6800-4', characters: 3, lines: 3 },
  { module: 'nhd-0420cw', bus: '6800-4', characters: 4, lines: 3 },
  { module: 'nhd-0420cw', bus: 'i2c', characters: 8, lines: 6 },
] as const;

export async function check(): Promise<string[][]> {
  const rows = [['Start-up', 'Cuts', 'check', 'run']];
  for (const { module, bus, characters, lines } of CASES) {
    const example = exampleFor(moduleNamed(module), bus);
    const more = ['cmd 40', `data ${hexBytes(glyphs(characters))}`, 'cmd 80', ...new Array(lines).fill(LINE)];
    const script = workspace.write(`check-${module}-${bus}.oled`, `${example}${more.join('\n')}\n`);
    const cuts = (await oledRtl('check', script)).printed.match(/every one of (\d+ \w+)/)?.[1] ?? '?';
    const costs = await inTurn([() => oledRtl('check', script), () => oledRtl('run', script)], 5);
    rows.push([`\`${module}\` on \`${bus}\``, cuts, ...costs.map(describe)]);
  }
  return rows;
}
