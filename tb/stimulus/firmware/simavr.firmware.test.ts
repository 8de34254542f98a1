/** Runs the sketches of `probes/` here and in simavr. Where the two differ, the datasheet decides. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { oledRtl } from '../../cli/fixtures.ts';
import { build } from './fixtures.ts';

const readingsIn = (text) =>
  Object.fromEntries(Array.from(text.matchAll(/ (\w+)=(\d+)/g), ([, name, number]) => [name, Number(number)]));

async function runBoth(probe, mcu, time) {
  const elf = `${build(join(import.meta.dirname, 'probes', `${probe}.ino`), mcu)}.elf`;
  const { error, stdout, stderr } = spawnSync('simavr', ['-m', mcu, '-f', '16000000', elf], { timeout: 120_000 });
  if (error) throw error;
  const { err } = await oledRtl('firmware', elf, '--for', time, '--json');
  return { ours: readingsIn(err), simavr: readingsIn(`${stdout}${stderr}`) };
}

const AGREED = {
  sei_then_cli: 0,
  sei_then_sleep: 5,
  priority: 125,
  flag_cleared_is_not_served: 0,
  change_outlasts_mask: 2,
  count_at_match: 6,
  match_at_zero: 4,
  prescaler_runs_free: 1,
  spi_flag_cleared_by_reads: 0,
  spi_interrupts_once: 6,
  eeprom_ready_after_write: 7,
  eeprom_takes_next_write: 43,
};

/** simavr 1.6 gives other numbers for these, so each stands under the rule that it follows from. */
const byDatasheet = (responseCycles) => ({
  // "Reset and Interrupt Handling": one instruction follows SEI and RETI, and a flag is kept until it is enabled.
  steps_after_sei: 0b1,
  steps_after_sreg: 0b1,
  steps_after_reti: 0b11,
  flag_waits_for_enable: 5,
  change_waits_for_enable: 2,
  // "Interrupt Response Time": entry, a JMP and RETI. A wake adds as much as entry; its count is of 8 cycles, from 10.
  cycles_of_handler: responseCycles + 3 + responseCycles,
  cycles_to_wake: 10 + ((2 * responseCycles + 3) >> 3),
  // "Register Summary": a written 1 clears its own flag, and SBI writes only one.
  flag_cleared_alone: 0b110,
  flag_cleared_by_sbi: 0b110,
  // "EIFR", "External Interrupts": an edge sets its flag whatever the mask; a level has none, and asks while it lasts.
  masked_edge_sets_flag: 1,
  low_level_repeats: 111,
  low_level_has_no_flag: 0,
  // "Modes of Operation": ICF marks a TOP in ICR, a missed TOP runs on, 510 clocks make a period, and OCR + 1 a pulse.
  top_in_icr: 3,
  missed_top_runs_on: 10,
  periods_of_phase_pwm: 3,
  duty_of_fast_pwm: 64,
  // "EECR": the interrupt is constant while EEPE is clear.
  eeprom_ready_at_once: 7,
});

describe.each([
  ['atmega328p', 4],
  ['atmega2560', 5],
])('on the %s', (mcu, responseCycles) => {
  test("each instruction has simavr's results, flags and cycles", async () => {
    const { ours, simavr } = await runBoth('instructions', mcu, '300ms');
    expect(Object.keys(ours)).toHaveLength(43);
    expect(ours).toEqual(simavr);
  });

  test('flags and interrupts follow the datasheet', async () => {
    const { ours, simavr } = await runBoth('interrupts', mcu, '50ms');
    expect(ours).toEqual({ ...AGREED, ...byDatasheet(responseCycles) });
    expect(simavr).toMatchObject(AGREED);
  });

  test('a storm of interrupts spoils no stack frame, and loses no period', async () => {
    const { ours, simavr } = await runBoth('storm', mcu, '450ms');
    expect(ours).toMatchObject({ damage: 0, nested: 128, converted: 1, ticked: 1 });
    expect(ours).toEqual(simavr);
  });
});
