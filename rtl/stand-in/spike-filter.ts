import { concat, defineModule, input, output, Synchronizer } from '../../sim/index.ts';

/** At 25 MHz, more than the 50 ns that I²C asks an input to ignore. */
const SAMPLES = 3;

/** Passes a level of an I²C line only when it has lasted, so that a slow or ringing edge counts once. */
export const SpikeFilter = defineModule('spike_filter', { line: input(1), clean: output(1) }, (m, io) => {
  const { q } = m.instance('sampler', Synchronizer, { d: io.line });
  const samples = m.reg('samples', SAMPLES);
  m.next(samples, concat(samples.bits(SAMPLES - 2, 0), q));
  m.reg(io.clean);
  m.when(samples.all().or(samples.any().not()), () => m.next(io.clean, samples.bit(0)));
});
