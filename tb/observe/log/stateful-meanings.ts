/** What a byte alone does not tell, and each chip's registers do. */
import type { ChipName } from '../../../rtl/index.ts';
import { US2066 } from '../../board/chips/us2066.ts';
import type { Us2066State } from '../../board/chips/us2066-state.ts';
import { RS0012 } from '../../board/chips/winstar.ts';
import type { Rs0012State } from '../../board/chips/winstar-state.ts';
import type { MonitorContext, OpName, Sent } from '../monitors/context.ts';
import { binary, hex } from '../monitors/wording.ts';
import { titleOf } from './meanings.ts';

const awaited = ({ board, chip }: MonitorContext<Us2066State | Rs0012State>) =>
  `${titleOf(board.module.chip, board.profile.ops.names[chip.pending()] as OpName)} …`;

function us2066Meaning({ op, byte }: Sent, context: MonitorContext<Us2066State>): string | undefined {
  const { chip } = context;
  switch (op) {
    case 'AWAIT_ARGUMENT':
      return awaited(context);
    case 'READ_STATUS':
      return chip.shows_id() ? undefined : `BF=${byte >> 7} ID=${hex(byte & 0x7f)}`;
    case 'SHIFT_OR_SCROLL_ENABLE':
      return `${chip.DHP() ? 'Shift Enable: DS' : 'Scroll Enable: HS'}=${binary(byte & 0x0f, 4)}`;
    case 'UNDEFINED':
      return `undefined under IS=${chip.IS()} RE=${chip.RE()} SD=${chip.SD()}`;
  }
}

function rs0012Meaning({ op }: Sent, context: MonitorContext<Rs0012State>): string | undefined {
  if (op === 'AWAIT_ARGUMENT') return awaited(context);
  if (op === 'UNDEFINED') return `undefined in command table ${context.chip.in_table_2() + 1}`;
}

const MEANINGS: Partial<Record<ChipName, typeof meaningUnderState>> = {
  us2066: (sent, context) => us2066Meaning(sent, context.of(US2066)),
  rs0012: (sent, context) => rs0012Meaning(sent, context.of(RS0012)),
};

export function meaningUnderState(sent: Sent, context: MonitorContext): string | undefined {
  return MEANINGS[context.board.module.chip]?.(sent, context);
}
