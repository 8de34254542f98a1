/** Finds the module that a user asks for, and what it can be connected to. */

import type { ChipName } from '../../../rtl/index.ts';
import { choose } from '../../input/choose.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { BARE_CHIPS } from '../modules/bare-chips.ts';
import { build } from '../modules/build.ts';
import { BUILT_IN, type BuiltIn } from '../modules/built-in.ts';
import { checkFields, FieldError, inField, type ModuleChoice } from '../modules/description.ts';
import { isPath, parseDescription, readModuleFile } from '../modules/module-file.ts';
import { chipNamed, descriptionNamed } from '../modules/names.ts';
import { BUS_PINS, BUSES, type BusName, IO_SUPPLIES, type IoSupply, type PinName } from '../pins.ts';
import type { DisplayModule } from './profile.ts';

export const DEFAULT_MODULE = 'nhd-0420cw';

const named = new Map<string, DisplayModule>();

export const MODULES: readonly DisplayModule[] = BUILT_IN.map(({ name }) => byName(name));

/** A relative path starts from the folder of the file `beside`, or else from the current one. */
export function moduleNamed(choice: ModuleChoice = DEFAULT_MODULE, beside?: string): DisplayModule {
  if (typeof choice !== 'string') return described(choice);
  if (choice.startsWith('{')) return described(parseDescription(choice));
  if (!isPath(choice)) return byName(choice);
  return readModuleFile(choice, beside, described);
}

/** A choice in one line, as `--module` and the statement `module` take it. */
export const spelled = (choice: ModuleChoice) => (typeof choice === 'string' ? choice : JSON.stringify(choice));

function described(description: unknown): DisplayModule {
  checkFields(description);
  const base = inField('like', () => baseOf(description.like));
  return { ...build(description, base), choice: structuredClone(description) };
}

function baseOf(like: string): DisplayModule | ChipName {
  return chipNamed(like) ?? byName(like);
}

function byName(typed: string): DisplayModule {
  const chip = chipNamed(typed);
  if (chip) throw new InputError(`${quote(typed)} is a chip, not a module; ${modulesWith(chip)}`);
  const { connector, ...description }: BuiltIn = descriptionNamed(typed);
  const { name, like } = description;
  try {
    checkFields(description);
    const module = named.get(name) ?? {
      ...build(description, baseOf(like)),
      ...(connector && { connector }),
      choice: name,
    };
    named.set(name, module);
    return module;
  } catch (error) {
    throw error instanceof FieldError ? new InputError(`${quote(typed)} is not modelled: ${error.fault}`) : error;
  }
}

function modulesWith(chip: ChipName): string {
  const names = MODULES.filter((module) => module.chip === chip).map(({ name }) => name);
  return `those with the ${BARE_CHIPS[chip].label} are ${names.join(', ')}, and any other size, such as ${chip}-12x2`;
}

/** The bus of that name, or the module's default. */
export function busOf(module: DisplayModule, name: string = module.buses[0]): BusName {
  const bus = choose('bus', name, BUSES);
  if (module.buses.includes(bus)) return bus;
  throw new InputError(`${module.name} has no bus ${quote(bus)}; it has ${module.buses.join(', ')}`);
}

/** The pins that a host may drive on that bus. A reset pin that the module lacks gets `missing-pin` if it moves. */
export const pinsOf = ({ connector }: DisplayModule, bus: BusName): readonly PinName[] =>
  bus === 'i2c' && connector.selectsI2c ? [...BUS_PINS.i2c, 'cs'] : BUS_PINS[bus];

/** The I/O supply of that name, if the module can run on it. */
export function ioOf({ name, connector }: DisplayModule, text = '3.3V'): IoSupply {
  const io = ioNamed(text);
  if (io === '5V' && connector.busesAt5V?.length === 0) throw new InputError(`${name} runs on 3.3V alone`);
  return io;
}

/** `5V`, also as `5 v` or `5.0`. */
export function ioNamed(text: string): IoSupply {
  const volts = Number(String(text).replace(/ ?v$/i, ''));
  return IO_SUPPLIES.find((io) => io === `${volts}V`) ?? choose('I/O supply', String(text), IO_SUPPLIES);
}
