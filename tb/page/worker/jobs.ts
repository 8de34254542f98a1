import type { Font } from '../../../rtl/fonts/font.ts';
import { MODULES } from '../../board/chips/modules.ts';
import { CORNERS } from '../../board/corners.ts';
import { BUSES } from '../../board/pins.ts';
import type { JobName, Jobs, Work } from '../protocol.ts';
import { momentOf } from './moment.ts';
import { runAgain } from './playground.ts';
import { Scene, type Source } from './scene.ts';
import { stepFrom } from './steps.ts';
import { vcdOf } from './vcd.ts';
import { wavesOf } from './waves.ts';

export function createJobs(): { [Name in JobName]: (request: Jobs[Name]['request']) => Work<Name> } {
  let source: Source;
  let cursor: Scene | undefined;
  let firstFont: Font | undefined;
  /** A netlist is built once for each font object, so the first is kept. */
  const kept = (font?: Font) => {
    firstFont ??= font;
    return firstFont;
  };
  return {
    *open({ excerpt, font }) {
      source = { excerpt, font: kept(font) };
      yield;
      return { modules: MODULES.map(({ name }) => name), buses: BUSES, corners: CORNERS };
    },
    *moment({ timeNs, rows }) {
      const scene =
        cursor?.source === source && cursor.leadsTo(timeNs, rows) ? cursor : yield* Scene.at(source, timeNs, rows);
      cursor = scene;
      yield* scene.player.stepsTo(timeNs);
      return momentOf(scene);
    },
    waves: (request) => wavesOf(source, request),
    step: (request) => stepFrom(source, request),
    vcd: (span) => vcdOf(source, span),
    run: (script) => runAgain({ ...script, font: kept(script.font) }),
  };
}
