import { limitError } from './limits.ts';
import { formatTime } from './quantities.ts';

export function checkTime(timeNs: number, maxTimeNs: number): void {
  if (timeNs <= maxTimeNs) return;
  throw limitError(`the simulated time, ${formatTime(timeNs)},`, `${formatTime(maxTimeNs)}; --max-time raises it`);
}
