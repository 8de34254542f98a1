/** What a user may call a module: our name, a part number, or a chip and a size. */
import type { ChipName } from '../../../rtl/index.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { BARE_CHIPS } from './bare-chips.ts';
import { BUILT_IN } from './built-in.ts';
import type { ModuleDescription } from './description.ts';
import { moduleOfPart } from './part-numbers.ts';

const plain = (name: string) =>
  name
    .toLowerCase()
    .replace(/[\s_\p{Pd}]/gu, '')
    .replace('×', 'x');

const CHIP_NAMES = new Map(
  Object.entries(BARE_CHIPS).flatMap(([chip, { aliases }]) =>
    [chip, ...aliases].map((name) => [plain(name), chip as ChipName]),
  ),
);
const CHIP_AND_SIZE = new RegExp(`^(${[...CHIP_NAMES.keys()].join('|')})(\\d+)x(\\d+)$`);

/** No glass has as many rows of cells, and none has fewer rows of dots. */
const FEWEST_DOT_ROWS = 8;

export const chipNamed = (name: string) => CHIP_NAMES.get(plain(name));

/** The module that a name stands for. Whether the chip can drive a size is not judged here. */
export function descriptionNamed(typed: string): ModuleDescription & { name: string } {
  const part = moduleOfPart(plain(typed));
  const wanted = plain(part ?? typed);
  const [, alias = '', across, down] = CHIP_AND_SIZE.exec(wanted) ?? [];
  const [like, columns, rows] = [chipNamed(alias), Number(across), Number(down)];
  const name = like ? `${like}-${columns}x${rows}` : wanted;
  const builtIn = BUILT_IN.find((module) => plain(module.name) === plain(name));
  if (builtIn) return builtIn;
  if (like) return rows < FEWEST_DOT_ROWS ? { name, like, columns, rows } : { name, like, dots: [columns, rows] };

  const meant = part ? undefined : meantBy(typed);
  const others = 'a chip and a size, such as oled0010-12x2, or the path of a module file, such as panel.json';
  const hint = meant ? `did you mean ${meant}?` : `give one that "oled-rtl list" prints, ${others}`;
  throw new InputError(`unknown module ${quote(typed)}; ${hint}`);
}

/** A well-formed number that is not ours is another product, whose chip or wiring may differ. Newhaven's digits give only a size. */
const ANOTHER_PART = /^(nhd\d{4}([a-z]{1,2}w|$)|so\d{4}[a-z]|oledm\d{3})/;

/** The one module that a slip of the fingers would explain, if there is only one. */
function meantBy(typed: string): string | undefined {
  const wanted = plain(typed);
  if (ANOTHER_PART.test(wanted)) return undefined;
  const [, alias, size] = /^(.+)[\s_-](\d+[x×]\d+)$/i.exec(typed.trim()) ?? [];
  const near = alias
    ? [...CHIP_NAMES].filter(([name]) => isSlip(plain(alias), name)).map(([, chip]) => `${chip}-${plain(size)}`)
    : BUILT_IN.map(({ name }) => name).filter((name) => plain(name).startsWith(wanted) || isSlip(wanted, plain(name)));
  return new Set(near).size === 1 ? near[0] : undefined;
}

/** One character is missing, added, wrong or out of turn. Another digit makes another product, and so is no slip. */
function isSlip(typed: string, name: string): boolean {
  const [wrong, right] = [[...typed], [...name]];
  while (wrong.length > 0 && wrong[0] === right[0]) for (const rest of [wrong, right]) rest.shift();
  while (wrong.length > 0 && wrong.at(-1) === right.at(-1)) for (const rest of [wrong, right]) rest.pop();
  if (wrong.length === 2) return wrong.reverse().join() === right.join();
  return wrong.length < 2 && right.length < 2 && !/^\d\d$/.test(`${wrong}${right}`);
}
