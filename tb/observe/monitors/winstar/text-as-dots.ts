/** Text that met graphic mode, and came out as columns of dots. */
import type { WinstarState } from '../../../board/chips/winstar-state.ts';
import { CAUSE } from '../causes.ts';
import type { MonitorContext, Sent } from '../context.ts';
import { countDistinct, isLit, quoted, tellOfMissingText } from '../text/missing.ts';
import { hex, placeOf, since } from '../wording.ts';

const GRAPHIC_BIT = 0x08;
/** More than a glass of text. */
const LONGEST_TEXT = 200;
/** Text may have one custom character, or one full cell, in so many bytes. In a drawing, those codes are common. */
const BYTES_PER_SIGN = 8;
/** So many bytes of one or two values fill an area. */
const SHORTEST_FILL = 8;
const PATTERN_ROWS = 8;

/**
 * Any byte is a fair column of dots, and a host that chooses pages means to draw. Otherwise the sign is a G/C that is
 * older than the last Function Set: a start-up that leaves it alone expects character mode.
 */
export function watchTextAsDots(context: MonitorContext<WinstarState>): void {
  /** What has gone to graphic RAM since the start-up or the last Clear. */
  let data: Sent[] = [];
  let isInherited = false;
  let isDrawing = false;
  let hasPatterns = false;
  /** A page command that nothing but rows of a pattern have followed. In character mode it is a CGRAM address. */
  let page: { rows: number } | undefined;

  context.onTransfer((sent) => {
    const { op, byte, found } = sent;
    if (op === 'GRAPHIC_MODE' || op === 'FUNCTION_SET') {
      if (isDrawing || !isInherited || op === 'GRAPHIC_MODE') data = [];
      [isInherited, isDrawing, page] = [op === 'FUNCTION_SET', false, undefined];
    }
    if (found.ram !== 'graphic RAM' || sent.isRead) return;
    if (op === 'CLEAR_DISPLAY') data = [];
    if (op !== 'WRITE_RAM') {
      isDrawing ||= op === 'CGRAM_ADDRESS' ? byte % PATTERN_ROWS > 0 : page?.rows === 0 && op === 'DDRAM_ADDRESS';
      hasPatterns ||= page?.rows === PATTERN_ROWS;
      page = op === 'CGRAM_ADDRESS' ? { rows: 0 } : undefined;
    } else if (page) {
      isDrawing ||= byte >> context.board.module.glass.cellWidth > 0;
      page.rows++;
    } else if (data.length < LONGEST_TEXT) data.push(sent);
  });

  context.onFinish((frame) => {
    const [mode, [when]] = [context.last('GRAPHIC_MODE'), data];
    if (!mode || !when || isDrawing || !context.chip.GC() || !isLit(frame)) return;
    const mayBeText = !isPicture(data, hasPatterns ? 0 : context.chip.customCodes());
    if (!isInherited && !(mayBeText && context.board.module.glass.gaps)) return;
    const cause = `graphic mode is on ${since(mode)}${isInherited ? ', and outlives a new start-up' : ''}`;
    const isText = isInherited && mayBeText && isPlaced(context);
    tellOfMissingText(context, frame, CAUSE.textAsDots, {
      when,
      fault: `the text ${quoted(context, data)} at ${placeOf(when)} came out as columns of dots, because ${cause}`,
      cure: `send ${hex(mode.byte & ~GRAPHIC_BIT)} in every start-up`,
      doubt: isText ? undefined : 'If it is a drawing, choose its page with 40h or 41h',
    });
  });
}

/** Data that goes on where AC stood before the Function Set is no new screen. */
function isPlaced(context: MonitorContext): boolean {
  const timeOf = (op: Sent['op']) => context.last(op)?.timeNs ?? 0;
  const ops = ['CLEAR_DISPLAY', 'RETURN_HOME', 'DDRAM_ADDRESS', 'ENTRY_MODE', 'DISPLAY_CONTROL'] as const;
  return ops.some((op) => timeOf(op) > timeOf('FUNCTION_SET'));
}

/** `undrawn`: the codes below this would show custom characters that the host has not drawn. */
function isPicture(data: Sent[], undrawn: number): boolean {
  const signs = data.filter(({ byte }) => byte < undrawn || byte === 0xff);
  return signs.length * BYTES_PER_SIGN > data.length || (data.length >= SHORTEST_FILL && countDistinct(data) <= 2);
}
