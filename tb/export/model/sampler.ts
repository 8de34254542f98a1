/** How a model takes its host's pins: every instant with its time, and within one instant in the order of a bus cycle. */
import type { BoardSetup } from '../../board/board-netlist.ts';
import { connectorOf } from '../../board/connectors.ts';
import { type BusName, is8080, type PinName } from '../../board/pins.ts';
import { type Input, inputsOf, keepers } from './connector.ts';
import { verilog, watched } from './template.ts';

/** The pins that end a transfer, each with the level at which it does. */
function strobesOf(bus: BusName): Partial<Record<PinName, 0 | 1>> {
  if (bus === 'i2c') return { scl: 0 };
  if (bus === 'spi') return { sclk: 1 };
  return is8080(bus) ? { cs: 1, e: 1, rw: 1 } : { cs: 1, e: 0 };
}

/** Declares `chip_NAME` of each input for the board, and `was_NAME`, `next_NAME` and `now` for the task `check`. */
export function samples(setup: BoardSetup): string {
  const registers = inputsOf(setup).map(({ name, width, atPowerUp }) => {
    return `reg ${width > 1 ? `[${width - 1}:0] ` : ''}was_${name}, next_${name}, chip_${name} = ${atPowerUp};`;
  });
  return verilog`
    // Each input before and after an instant, and as the chip has it. The instant is now, in whole nanoseconds.
    ${registers}
    real now = 0;`;
}

export function sampler(setup: BoardSetup): string {
  const inputs = inputsOf(setup);
  const strobes = { ...strobesOf(setup.bus), ...strobesOf(connectorOf(setup).bus) };
  const top = inputs.reduce((bits, { width }) => bits + width, -1);
  const all = (prefix: string, some: Input[] = inputs) => `{${some.map(({ name }) => `${prefix}_${name}`).join(', ')}}`;
  const step = (some: Input[]) => verilog`
    if (${all('chip', some)}
        !== ${all('next', some)}) begin
      ${some.map(({ name }) => `chip_${name} = next_${name};`)}
      #TICK;
    end`;
  const values = inputs.map(({ value }) => value);
  const ends = Object.entries(strobes).map(([pin, end]) => [pin, `next_${pin} == ${end}`, `chip_${pin} != ${end}`]);

  return verilog`
    // X and Z read as a pin's idle level.
    ${keepers(setup)}
    ${watched('host', top + 1, values)}

    // The instants that the chip has yet to see. They queue, so that the ticks below change no measured time.
    reg [${top}:0] latest, queued [0:15];
    real queued_at [0:15];
    reg [3:0] newest = 0, taken = 0;
    real newest_at = -1;
    initial #TICK forever begin
      if (newest_at != $realtime && newest + 4'd1 != taken) newest = newest + 4'd1;
      newest_at = $realtime;
      queued[newest] = host;
      queued_at[newest] = newest_at;
      latest = host;
      wait (host !== latest);
    end

    // Of pins that change at one instant, the chip sees a strobe end, the data change, a strobe begin, and last a reset.
    reg has_begun = 1'b0;
    initial #TICK forever begin
      wait (taken != newest);
      if (taken + 4'd1 == newest && newest_at == $realtime) #TICK;
      taken = taken + 4'd1;
      ${all('was')} =
          ${all('chip')};
      ${all('next')} = queued[taken];
      if (${ends.map(([, isDue, isNew]) => `(${isDue} && ${isNew})`).join('\n    || ')}) begin
        ${ends.map(([pin, isDue]) => `if (${isDue}) chip_${pin} = next_${pin};`)}
        #TICK;
      end
      ${step(inputs.filter(({ name }) => !(name in strobes) && name !== 'res'))}
      ${step(inputs.filter(({ name }) => name in strobes))}
      ${step(inputs.filter(({ name }) => name === 'res'))}
      now = $floor(queued_at[taken] + 0.5001);
      // The first levels are no edges.
      if (has_begun) check;
      has_begun = 1'b1;
    end`;
}
