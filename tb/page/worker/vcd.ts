import { InputError } from '../../input/input-error.ts';
import { formatSize, LIMITS } from '../../input/limits.ts';
import type { Span } from '../../observe/waves/opening.ts';
import { Waveforms } from '../../observe/waves/waveforms.ts';
import { Player } from '../../stimulus/recording/player.ts';
import type { Work } from '../protocol.ts';
import { telling } from './progress.ts';
import { Scene, type Source } from './scene.ts';

/** Every signal of a span, as `--vcd` writes it with `--from` and `--to`. */
export function* vcdOf(source: Source, span: Span): Work<'vcd'> {
  // The glass's text at the start comes from the frame before it.
  const { sinceNs } = yield* Scene.at(source, span.fromNs, []);
  const player = new Player(source.excerpt, source.font, sinceNs);
  if (sinceNs > 0) yield* player.stepsTo(sinceNs);

  const parts: Blob[] = [];
  let size = 0;
  const vcd = (bytes: Uint8Array) => {
    size += bytes.length;
    if (size > LIMITS.pageVcdBytes) {
      throw new InputError(`this span makes a VCD of more than ${formatSize(LIMITS.pageVcdBytes)}; zoom in first`);
    }
    parts.push(new Blob([bytes.slice()]));
  };
  const waveforms = new Waveforms(player.board, player.diagnostics, { vcd }, span);
  const share = () => Math.max(player.board.timeNs - span.fromNs, 0) / (span.toNs - span.fromNs || 1);
  yield* telling(player.stepsTo(span.toNs), share);
  waveforms.close();
  return new Blob(parts);
}
