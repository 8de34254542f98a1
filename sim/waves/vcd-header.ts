import { type Contents, plainText, type Scope, withRange } from './variables.ts';

/** The short name under which a VCD lists a variable's changes. `$` and `#` are left out: they upset lax readers. */
export function identifier(index: number): string {
  const digit = String.fromCharCode(37 + (index % 90));
  return index < 90 ? digit : identifier(Math.floor(index / 90) - 1) + digit;
}

/** The definitions of a VCD (IEEE 1364-2005 §18.2.3). It has no date, so equal runs give equal files. */
export function vcdHeader({ variables, top, comment }: Contents): string {
  const linesOf = ({ declarations, inner }: Scope): string[] => [
    ...declarations.map(({ name, variable, isRegister }) => {
      const { width } = variables[variable];
      return `$var ${isRegister ? 'reg' : 'wire'} ${width} ${identifier(variable)} ${withRange(name, width)} $end`;
    }),
    ...[...inner].flatMap(([name, scope]) => [`$scope module ${name} $end`, ...linesOf(scope), '$upscope $end']),
  ];
  return [
    '$version oled-rtl $end',
    ...(comment ? [`$comment ${plainText(comment)} $end`] : []),
    '$timescale 1ns $end',
    ...linesOf(top),
    '$enddefinitions $end\n',
  ].join('\n');
}
