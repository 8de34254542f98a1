import type { ChipName } from '../../../rtl/index.ts';
import type { Board } from '../../board/board.ts';
import { US2066 } from '../../board/chips/us2066.ts';
import { OLED0010, RS0012 } from '../../board/chips/winstar.ts';
import type { Diagnostics } from '../diagnostics.ts';
import { type LogEntry, lineOf, logTo } from '../log/log.ts';
import { watchBackpackWiring } from '../wiring/backpack-wiring.ts';
import { watchBus } from './bus/bus.ts';
import { watchConnector } from './connector.ts';
import { MonitorContext } from './context.ts';
import { watchUs2066 } from './us2066/us2066.ts';
import { watchOled0010 } from './winstar/oled0010.ts';
import { watchRs0012 } from './winstar/rs0012.ts';

export interface MonitorOptions {
  /** The pins come from a recording with this sample period. */
  sampleNs?: number;
  /** The input stops wherever the host happens to be, so a transfer or command left half done is no fault. */
  endsAnywhere?: boolean;
  /** Receives a line, without its end, for every transfer as it happens. */
  log?: (line: string) => void;
  /** @internal The same, as data. */
  onLogEntry?: (entry: LogEntry) => void;
}

export type Monitors = Pick<MonitorContext, 'giveUp' | 'finish'>;

const CHIP_MONITORS: Record<ChipName, (context: MonitorContext) => void> = {
  us2066: (context) => watchUs2066(context.of(US2066)),
  oled0010: (context) => watchOled0010(context.of(OLED0010)),
  rs0012: (context) => watchRs0012(context.of(RS0012)),
};

/** Sets the monitors to watch a board. They read its pins and the chip's state, and never drive. */
export function attachMonitors(board: Board, diagnostics: Diagnostics, options: MonitorOptions): Monitors {
  const { sampleNs, endsAnywhere = false, log, onLogEntry } = options;
  const context = new MonitorContext(board, diagnostics, endsAnywhere);
  watchBus(context, sampleNs);
  watchConnector(context);
  CHIP_MONITORS[board.module.chip](context);
  watchBackpackWiring(context, diagnostics);
  if (log) logTo((entry) => log(lineOf(entry)), context);
  if (onLogEntry) logTo(onLogEntry, context);
  return context;
}
