import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { hostSideOf } from '../board/connectors.ts';
import { withFile } from '../input/files/node.ts';
import type { Output } from '../input/files/output-file.ts';
import { InputError } from '../input/input-error.ts';
import type { Source } from '../stimulus/captures/capture.ts';
import { watchForLateStart } from '../stimulus/captures/late-start.ts';
import { openCapture } from '../stimulus/captures/open-capture.ts';
import { Replay } from '../stimulus/captures/replay.ts';
import { ScriptWriter } from '../stimulus/captures/script-writer.ts';
import { parsePinMap } from '../stimulus/pin-map.ts';
import { precededBy } from '../stimulus/script/prelude.ts';
import { setupOf } from './bench-options.ts';
import type { RunFlags } from './flags.ts';
import type { Job } from './job.ts';
import { nameOf, STANDARD_INPUT } from './read-input.ts';

export interface ReplayFlags extends RunFlags {
  map?: string;
  leadIn?: number;
  sampleRate?: number;
  script?: string;
}

/** The file stays open until `close`. */
export async function replayJob(file: string, flags: ReplayFlags): Promise<Job> {
  const map = parsePinMap(flags.map ?? '');
  const { chosen, prelude } = await setupOf(flags);
  const host = hostSideOf(chosen);
  const { address = host.address, bus = host.bus } = chosen;
  const source = openSource(file);
  try {
    const player = new Replay(openCapture(source, { sampleHz: flags.sampleRate, address, bus }), chosen, map);
    // A script that runs first finds the pins idle.
    const options = prelude ? { ...player.options, levels: undefined } : player.options;
    let scriptFile: Output | undefined;
    return precededBy<Job>(prelude, {
      file,
      options,
      host: 'recording',
      connections: player.connections,
      firstRun: prelude ? undefined : player.firstRun,
      open(files) {
        if (flags.script !== undefined) scriptFile = files.open(flags.script);
      },
      start: (bench, isShown) => ({
        *steps() {
          const script = isShown && scriptFile ? new ScriptWriter(bench.board, scriptFile.write) : undefined;
          try {
            yield* player.steps(bench, flags.leadIn);
          } finally {
            script?.close();
          }
        },
        hint: prelude || player.isWhole ? undefined : watchForLateStart(bench.board),
      }),
      close: source.close,
    });
  } catch (error) {
    source.close();
    throw error;
  }
}

function openSource(file: string): Source & { close(): void } {
  const stats = file === STANDARD_INPUT ? undefined : withFile(file, 'read', () => statSync(file));
  if (!stats?.isFile()) {
    throw new InputError('a capture is read more than once, so it must be a file, not a folder or a pipe', {
      file: nameOf(file),
    });
  }
  const descriptor = withFile(file, 'read', () => openSync(file, 'r'));
  return {
    name: file,
    size: stats.size,
    read(offset, length) {
      const bytes = new Uint8Array(length);
      const count = withFile(file, 'read', () => readSync(descriptor, bytes, 0, length, offset));
      return bytes.subarray(0, count);
    },
    close: () => closeSync(descriptor),
  };
}
