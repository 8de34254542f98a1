import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { defineModule, elaborate, input, output, toVerilog } from '../sim/index.ts';
import { CHIP_CORNERS } from './chip-options.ts';
import { CHIPS } from './index.ts';
import { forward } from './wiring.ts';

const choicesIn = (statements) =>
  statements
    .filter(({ kind }) => kind === 'choice')
    .flatMap((choice) => [choice, ...choicesIn([...choice.branches.flatMap(({ body }) => body), ...choice.otherwise])]);

describe.each(Object.keys(CHIPS))('%s', (chip) => {
  const design = elaborate(CHIPS[chip]({ corners: CHIP_CORNERS }));

  test('each machine has a case for every state', () => {
    const choices = choicesIn(design.top.instances.flatMap(({ statements }) => statements));
    const machines = choices.filter(({ subject }) => subject?.states && subject.driver.kind === 'register');
    expect(machines.length).toBeGreaterThan(1);
    for (const { subject, branches, otherwise } of machines) {
      expect(branches.flatMap(({ labels }) => labels).length, subject.path).toBe(subject.states.names.length);
      expect(otherwise).toEqual([]);
    }
  });

  test("each crossing has a sentence, which reaches the Verilog without the source's text", () => {
    const verilog = [...toVerilog(design).values()].join('\n').replace(/\n *\/\/ /g, ' ');
    const wires = design.signals.filter(({ driver }) => driver?.crossing);
    for (const part of [...wires, ...design.memories.filter(({ dualClock }) => dualClock)]) {
      const { reason } = part.driver ?? part;
      expect(reason, part.path).toMatch(/^[A-Z].*\.$/);
      expect(verilog.includes(reason), part.path).toBe(true);
    }
  });
});

test('no instance spreads two bundles, where the last would win in silence', () => {
  const files = readdirSync(import.meta.dirname, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  const source = files.map((file) => readFileSync(`${import.meta.dirname}/${file}`, 'utf8')).join('\n');
  expect(source.match(/m\.instance\([^;]*\.\.\.[^;]*\.\.\.[^;]*;/g)).toBeNull();
});

test('an output that two blocks offer is not forwarded', () => {
  const Top = defineModule('top', { a: input(1), b: input(1), y: output(1) }, (m, io) => {
    forward(m, io, { y: io.a }, { y: io.b });
  });
  expect(() => elaborate(Top)).toThrow('two bundles offer y: top.a and top.b');
});
