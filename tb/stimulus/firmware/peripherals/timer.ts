import * as avr from 'avr8js';

interface CountsEdges {
  externalClockCallback(level: boolean): void;
}

/** avr8js's timer. If a count moves an output on the port of the clock input, avr8js reports that edge again, without end. */
export function attachTimer(cpu: avr.CPU, config: avr.AVRTimerConfig): void {
  const timer = new avr.AVRTimer(cpu, config) as unknown as CountsEdges;
  const count = timer.externalClockCallback;
  let isCounting = false;
  timer.externalClockCallback = (level) => {
    if (isCounting) return;
    isCounting = true;
    count(level);
    isCounting = false;
  };
}
