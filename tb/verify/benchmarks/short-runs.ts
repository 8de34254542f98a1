import { resolve } from 'node:path';
import { builtLibrary, describe, inTurn, median, node, oledRtl, ratio } from './measure.ts';

const RUNS = 2000;

/** A new bench, a start-up sequence, a line of text and a frame, with the built package. */
export async function propertyRuns(bus: string): Promise<string[]> {
  const { createBench } = await builtLibrary();
  const rates = Array.from({ length: 5 }, () => {
    const start = performance.now();
    for (let run = 0; run < RUNS; run++) {
      const { text } = createBench({ bus }).command(0x2a, 0x09, 0x06, 0x28, 0x01, 0x0c).text(`Run ${run}`).frame();
      if (text[0].trimEnd() !== `Run ${run}`) throw new Error(`run ${run} shows "${text[0]}"`);
    }
    return (1000 * RUNS) / (performance.now() - start);
  });
  return [`A new bench, start-up and one frame, on ${bus}`, `${Math.round(median(rates))} a second`];
}

export async function startUp(): Promise<string[]> {
  const example = resolve('tb/examples/nhd-0420cw.oled');
  const [ours, bare] = await inTurn([() => oledRtl('run', example), () => node('-e', '0')], 21);
  const cost = `${describe(ours)}: ${ratio(ours.seconds / bare.seconds)} the ${bare.seconds.toFixed(3)} s of node -e 0`;
  return ['oled-rtl run on the first example', cost];
}
