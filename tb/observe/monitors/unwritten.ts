import { CUSTOM } from '../../board/glass/characters.ts';
import type { Frame } from '../../board/glass/frame.ts';
import type { MonitorContext } from './context.ts';
import type { Scoreboard } from './scoreboard.ts';
import { byteAt, counted, hex } from './wording.ts';

/** Control characters that slip into text, and that the chips take for custom ones. */
const SLIPS: Record<number, string> = { 0: "a string's closing NUL", 10: 'a line feed', 13: 'a carriage return' };

/** `unwritten-ram` for CGRAM, which no sheet clears at power-on. The model starts it blank, and real parts do not. */
export function watchUnwrittenCgram(context: MonitorContext, scoreboard: Scoreboard): void {
  context.onFinish((frame) => {
    if (context.mayHaveMissedStartUp) return;
    const shown = customCodesIn(frame);
    for (const sent of scoreboard.in('DDRAM')) {
      if (sent.byte >= context.chip.customCodes() || !shown.delete(sent.byte & 7)) continue;
      const cells = context.chip.patternOf(sent.byte);
      const missing = cells.filter((cell) => !scoreboard.isWritten('CGRAM', cell)).length;
      const rows = scoreboard.in('CGRAM').filter(({ found }) => cells.includes(found.cell ?? -1));
      if (missing === 0 || [sent, ...rows].some(({ timeNs }) => context.causes.explain('RAM unwritten', timeNs)))
        continue;
      const explain = () => {
        const isUndrawn = missing === cells.length;
        const state = isUndrawn ? 'that was never drawn' : `with ${counted(missing, 'row')} never written`;
        const draw = `send ${hex(0x40 | cells[0])} and all ${cells.length} rows`;
        const slip = isUndrawn && SLIPS[sent.byte] ? `, or leave the byte out if it is ${SLIPS[sent.byte]}` : '';
        return `the code ${byteAt(sent)} shows a custom character ${state}, and CGRAM holds noise at power-on; ${draw}${slip}`;
      };
      context.warn('unwritten-ram', 'CGRAM', explain, sent);
    }
  });
}

function customCodesIn({ text }: Frame): Set<number> {
  return new Set([...text.join('')].map((character) => CUSTOM.indexOf(character)).filter((code) => code >= 0));
}
