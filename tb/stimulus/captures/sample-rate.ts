import { InputError } from '../../input/input-error.ts';
import { parseFrequency } from '../../input/quantities.ts';

/** A rate as sigrok and its relatives write it: `24 MHz`, `1.5 kHz`, or bare hertz. */
export function parseSampleRate(text: string, where: InputError['where']): number {
  try {
    return parseFrequency(/\d\s*[kmg]?$/i.test(text) ? `${text}Hz` : text);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`bad sample rate: ${error.reason}`, where) : error;
  }
}

/** The rates that logic analysers offer, from 1 kHz to 100 MHz, as periods, longest first. */
const USUAL_PERIODS_NS = [1e3, 1e4, 1e5, 1e6, 1e7]
  .flatMap((decade) =>
    [1.2, 1.25, 1.6, 2, 2.4, 2.5, 3, 3.125, 3.2, 4, 4.8, 5, 6, 6.25, 8, 10].map((step) => step * decade),
  )
  .map((hertz) => 1e9 / hertz);

/** Each of two times may have been rounded to a nanosecond, by the exporter and again by us. */
const ROUNDING_NS = 2;

/** For a file that does not state its rate: the longest usual period that divides every gap between changes. */
export function inferSampleNs(timesNs: number[]): number {
  const gaps = timesNs.slice(1).map((timeNs, index) => timeNs - timesNs[index]);
  const fits = (period: number) => (gap: number) => Math.abs(gap - period * Math.round(gap / period)) < ROUNDING_NS;
  return (gaps.length > 0 && USUAL_PERIODS_NS.find((period) => gaps.every(fits(period)))) || ROUNDING_NS;
}
