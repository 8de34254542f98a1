import { InputError, quote } from '../../input/input-error.ts';
import { parseTime, parseVoltage } from '../../input/quantities.ts';

/** One `--input`. Its time counts from the start of the host. */
export interface HeldLevel {
  pin: string;
  level: 0 | 1 | { volts: number };
  timeNs: number;
}

/** Reads `7=1` or `A0=2.5V@300ms`, or several apart by commas. */
export function parseHeldLevels(text: string): HeldLevel[] {
  return text.split(/[,;](?=[^,;]*=)/).map((entry) => {
    const [, pin, level, time = '0'] = /^([^=@]+)=([^=@]+)(?:@(.+))?$/.exec(entry)?.map((part) => part?.trim()) ?? [];
    if (!pin) throw new InputError(`${quote(entry)} is not of the form PIN=LEVEL or PIN=LEVEL@TIME, such as 7=0@1.5s`);
    return { pin, level: levelOf(level), timeNs: parseTime(time) };
  });
}

function levelOf(text: string): HeldLevel['level'] {
  if (/^(0|low)$/i.test(text)) return 0;
  if (/^(1|high)$/i.test(text)) return 1;
  if (/v$/i.test(text)) return { volts: parseVoltage(text) };
  throw new InputError(`${quote(text)} is not a level; give 0, 1 or a voltage such as 2.5V`);
}
