import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ChipName } from '../../../rtl/index.ts';
import { hexBytes } from '../../input/hex.ts';
import { InputError } from '../../input/input-error.ts';
import { range } from '../../reference/scan.ts';
import type { ScriptFile } from '../../stimulus/script/script.ts';
import { tablesOf } from './glyphs.ts';
import { type Setting, testOf, type Variant, variantsOf } from './load.ts';
import { CONVERTER_CLOCKS } from './pinout.ts';
import { randomTest } from './random.ts';
import type { Target } from './target.ts';
import type { Test } from './test.ts';

/** The build copies it beside the command's code. */
const SUITE = join(import.meta.dirname, 'suite');
const FOLDERS: Record<ChipName, string[]> = {
  us2066: ['us2066'],
  oled0010: ['winstar', 'oled0010'],
  rs0012: ['winstar', 'rs0012'],
};
const START = 'start.oled';
const FIRST = 'first-light.oled';
const RANDOM_PROGRAMS = { first: 4, other: 2 };
const PLAIN: Variant = { label: '', host: 'plain', straps: {} };

/** The tests of a chip that a port's pins allow, on one bus. */
export class Suite {
  /** Tests that need a pin which the port lacks. */
  readonly leftOut = new Set<string>();
  private readonly scripts = new Map<string, ScriptFile>();

  constructor(
    private readonly target: Target,
    private readonly setting: Setting,
  ) {
    for (const folder of FOLDERS[target.chip]) {
      for (const name of readdirSync(join(SUITE, folder)).sort(new Intl.Collator('en', { numeric: true }).compare))
        this.scripts.set(name, { file: `${folder}/${name}`, text: readFileSync(join(SUITE, folder, name), 'utf8') });
    }
  }

  /** It shows only custom characters. The other tests have no meaning unless it passes. */
  get first(): Test {
    return this.load('first-light', this.script(FIRST), { ...PLAIN, bare: true });
  }

  /** Shows every glyph of the ROM. */
  get glyphs(): Test {
    const { chip } = this.target;
    const pages = range(tablesOf(chip).length).flatMap(chip === 'us2066' ? us2066Glyphs : winstarGlyphs);
    const text = ['# The character generator ROM: every glyph', ...pages].join('\n');
    return this.load('glyphs', { file: 'glyphs', text }, { ...PLAIN, watch: 'glyphs' });
  }

  /** The rest. A bus after the first leaves out what is long and asks little of it. */
  tests(isFirstBus: boolean, seed: number): Test[] {
    const { chip, bus } = this.setting;
    const fits = ({ once, buses }: Variant) =>
      (isFirstBus || !once) && (buses?.some((part) => bus.includes(part)) ?? true);
    const written = [...this.scripts].flatMap(([file, script]) => {
      const variants = file.startsWith('start') || file === FIRST ? [] : variantsOf(script, chip).filter(fits);
      return variants.map((variant) => this.load(labelled(file.replace('.oled', ''), variant), script, variant));
    });
    const start = testOf('start', [this.script(START)], PLAIN, this.setting);
    const count = isFirstBus ? RANDOM_PROGRAMS.first : RANDOM_PROGRAMS.other;
    const random = range(count).map((number) =>
      randomTest({ ...start, steps: start.steps.slice(0, -1) }, this.target, seed, number),
    );
    return [...written.filter((test) => this.allows(test)), ...random];
  }

  /** A user's own script, in place of those. */
  testsOf(script: ScriptFile): Test[] {
    const { file } = script;
    const name = (file ?? 'script').replace(/^.*[\\/]|\.oled$/g, '').replace(/[^\w.-]/g, '_');
    return variantsOf(script, this.target.chip).map((variant) => {
      const test = this.load(labelled(name, variant), script, { ...variant, bare: true });
      const missing = missingPins(test, this.target);
      if (missing) throw new InputError(`it needs ${missing}, which the port lacks`, { file });
      return test;
    });
  }

  private allows(test: Test): boolean {
    const missing = missingPins(test, this.target);
    if (missing) this.leftOut.add(test.name);
    return !missing;
  }

  private load(name: string, script: ScriptFile, variant: Variant): Test {
    const starts = variant.bare ? [] : [START, ...(variant.after ? [`start-${variant.after}.oled`] : [])];
    return testOf(name, [...starts.map((file) => this.script(file)), script], variant, this.setting);
  }

  private script(name: string): ScriptFile {
    return this.scripts.get(name) as ScriptFile;
  }
}

const labelled = (name: string, { label }: Variant) => (label ? `${name}-${label}` : name);

/** The pins that a test needs and the port lacks. */
function missingPins({ straps, steps, watch, address, bus }: Test, target: Target): string | undefined {
  if (watch === 'cascade' && !target.cascades) return "the cascade's pins";
  if (watch === 'converters' && !CONVERTER_CLOCKS.some((name) => target.has(name))) return 'pck and pck2';
  const { reset, inputs } = target.pinout;
  const needed = [
    ...Object.keys(straps),
    ...(reset && steps.some(({ op }) => op === 'reset') ? [reset] : []),
    ...(bus === 'i2c' && address === 0x3d && 'dc' in inputs ? ['dc'] : []),
  ];
  return needed.filter((name) => !target.has(name)).join(', ') || undefined;
}

/** Lines of 20 codes from `first` on, so many to a look, each after its address command. */
function pagesOf(first: number, addresses: number[]): string[] {
  const codes = range(256).slice(first);
  return range(Math.ceil(codes.length / 20)).flatMap((line) => [
    `cmd ${hexBytes([0x80 + addresses[line % addresses.length]])}`,
    `data ${hexBytes(codes.slice(20 * line, 20 * line + 20))}`,
    ...((line + 1) % addresses.length === 0 || 20 * line + 20 >= codes.length ? ['wait 10ms'] : []),
  ]);
}

const us2066Glyphs = (table: number) => [
  ...['cmd 2A 72', `data ${hexBytes([4 * table + 3])}`, 'cmd 28'],
  ...pagesOf(0, [0x00, 0x20, 0x40, 0x60]),
];

/** With 5×8 dots, and again with 5×10. */
const winstarGlyphs = (table: number) => [
  ...[`cmd 08 ${hexBytes([0x38 + table])} 0C`, ...pagesOf(16, [0x00, 0x40])],
  ...[`cmd 08 ${hexBytes([0x34 + table])} 0C`, ...pagesOf(16, [0x00])],
];
