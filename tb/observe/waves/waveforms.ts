import { type Probe, VcdRecorder } from '../../../sim/index.ts';
import type { Sink } from '../../../sim/waves/byte-stream.ts';
import { gtkwFiles } from '../../../sim/waves/gtkw.ts';
import type { Board } from '../../board/board.ts';
import { hexByte } from '../../input/hex.ts';
import { InputError } from '../../input/input-error.ts';
import { boardProbes } from './board-probes.ts';
import { VIEWS } from './views.ts';

export interface WaveOptions {
  /** Globs on dotted paths, such as `pins.s*`. Default: every signal. */
  trace?: readonly string[];
  fromNs?: number;
  toNs?: number;
}

/** A board's VCD, and the GTKWave view that goes with it. */
export class Waveforms {
  private readonly probes: Probe[];
  private readonly recorder: VcdRecorder;
  private hasStarted = false;

  constructor(
    private readonly board: Board,
    sink: Sink,
    private readonly options: WaveOptions,
  ) {
    const { trace, fromNs = 0, toNs } = options;
    if (toNs !== undefined && toNs < fromNs) throw new InputError('the waveforms would end before they start');
    this.probes = boardProbes(board, trace);
    const setup = `module=${board.module.name} bus=${board.bus} address=${hexByte(board.address)}`;
    const backpack = board.backpack === undefined ? '' : ` backpack=${hexByte(board.backpack)}`;
    const comment = `oled-rtl ${setup} busy=${board.busyPolicy}${backpack} io=${board.io}`;
    this.recorder = new VcdRecorder(board.simulator, sink, { probes: this.probes, comment });
    if (fromNs <= board.timeNs) this.start();
    else board.at(fromNs, () => this.start());
    if (toNs !== undefined) board.at(toNs, () => this.recorder.stop());
  }

  flush(): void {
    this.recorder.flush();
  }

  /** A run that ended before the chosen start still leaves its last values. */
  close(): void {
    this.start();
    this.recorder.stop();
  }

  view(vcdPath: string, filterFolder: string) {
    const { timeNs, module } = this.board;
    const { fromNs = 0, toNs = timeNs, trace = [] } = this.options;
    const groups = VIEWS[module.chip];
    // Signals that were asked for by name are shown, if they are few enough, even where the view lacks them.
    const shown = new Set(groups.flatMap(({ traces }) => traces.map(([path]) => path)));
    const asked = trace.length > 0 ? this.probes.map(({ path }) => path).filter((path) => !shown.has(path)) : [];
    return gtkwFiles({
      vcdPath,
      filterFolder,
      probes: this.probes,
      groups: [...groups, { title: 'Traced', traces: asked.slice(0, 100) }],
      fromNs: Math.min(fromNs, timeNs),
      toNs: Math.min(toNs, timeNs),
    });
  }

  private start(): void {
    if (!this.hasStarted) this.recorder.start();
    this.hasStarted = true;
  }
}
