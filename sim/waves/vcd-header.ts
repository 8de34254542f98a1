import type { Probe } from './probes.ts';

/** The short name under which a VCD lists a variable's changes. `$` and `#` are left out: they upset lax readers. */
export function identifier(index: number): string {
  const digit = String.fromCharCode(37 + (index % 90));
  return index < 90 ? digit : identifier(Math.floor(index / 90) - 1) + digit;
}

/** The definitions of a VCD (IEEE 1364-2005 §18.2.3). It has no date, so equal runs give equal files. */
export function vcdHeader(variables: { probe: Probe; id: string }[], comment?: string): string {
  return [
    '$version oled-rtl $end',
    ...(comment ? [`$comment ${comment.replace(/[^ -#%-~]/g, '?')} $end`] : []),
    '$timescale 1ns $end',
    ...scope(variables, 0),
    '$enddefinitions $end\n',
  ].join('\n');
}

function scope(variables: { probe: Probe; id: string }[], depth: number): string[] {
  const lines: string[] = [];
  const inner = new Map<string, typeof variables>();
  for (const variable of variables) {
    const { path, value, isRegister } = variable.probe;
    const [name, ...below] = path.split('.').slice(depth);
    if (below.length > 0) {
      inner.set(name, [...(inner.get(name) ?? []), variable]);
    } else {
      const range = value.width > 1 ? ` [${value.width - 1}:0]` : '';
      lines.push(`$var ${isRegister ? 'reg' : 'wire'} ${value.width} ${variable.id} ${name}${range} $end`);
    }
  }
  for (const [name, members] of inner) {
    lines.push(`$scope module ${name} $end`, ...scope(members, depth + 1), '$upscope $end');
  }
  return lines;
}
