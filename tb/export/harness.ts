import type { Design, Signal } from '../../sim/index.ts';
import { literal, range } from '../../sim/verilog/expressions.ts';
import { portsOf } from '../../sim/verilog/ports.ts';
import { words } from '../../sim/verilog/text.ts';

/** A declaration such as `reg [7:0] name;`. */
export function declare(kind: string, width: number, rest: string): string {
  return `  ${words(kind, range(width), rest)};`;
}

export const widthOf = (ports: Signal[]) => ports.reduce((sum, { width }) => sum + width, 0);

/** The start of any Verilog bench: a design as `dut`, with a variable or a wire named after each port. */
export function placeInBench({ top }: Design, powerUp: Record<string, number | bigint>): string {
  const start = ({ name, width }: Signal) => `${name} = ${literal(BigInt(powerUp[name] ?? 0), width)}`;
  return [
    ...portsOf(top, 'input').map((port) => declare('reg', port.width, start(port))),
    ...portsOf(top, 'output').map(({ name, width }) => declare('wire', width, name)),
    '',
    `  ${top.module.name} dut (`,
    portsOf(top)
      .map(({ name }) => `    .${name}(${name})`)
      .join(',\n'),
    '  );',
  ].join('\n');
}
