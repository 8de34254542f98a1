/** From a `.oled` file to tests. A comment such as `# conform: host=bursts rom=1` says what no statement can. */
import type { ChipName } from '../../../rtl/index.ts';
import { codeIn } from '../../board/glass/characters.ts';
import { choose } from '../../input/choose.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { predict, type Step } from '../../reference/generators/program.ts';
import { referenceModule } from '../../reference/modules.ts';
import { Reference } from '../../reference/reference.ts';
import { dotsOf } from '../../reference/scan.ts';
import { TRAITS } from '../../reference/traits.ts';
import { parseScript } from '../../stimulus/script/parse-script.ts';
import { readSetup } from '../../stimulus/script/read-setup.ts';
import type { ScriptFile, Statement } from '../../stimulus/script/script.ts';
import { tablesOf } from './glyphs.ts';
import { PINOUTS } from './pinout.ts';
import { HOSTS, isLook, LOOK, type Test, type TestStep, WATCHED } from './test.ts';

const DL = 0x10;
const MOST_STEPS = 20_000;

/** One `# conform:` line. Each makes a test of its own. */
export interface Variant extends Pick<Test, 'host' | 'watch' | 'straps'> {
  /** What sets it apart from the script's other variants. */
  label: string;
  /** Parts of names, such as `6800` or `-4`. Default: all. */
  buses?: string[];
  /** Only the first bus runs it, since it is long and asks little of the bus. */
  once?: boolean;
  /** The suite's start-up is left out. */
  bare?: boolean;
  /** `start-NAME.oled` follows the start-up. */
  after?: string;
}

export function variantsOf({ file, text }: ScriptFile, chip: ChipName): Variant[] {
  const lines = [...text.matchAll(/^# conform:(.*)/gm)].map(([, settings]) => settings.trim().split(/\s+/));
  const straps = referenceModule(PINOUTS[chip].module).straps;
  return (lines.length > 0 ? lines : [[]]).map((settings) => {
    const variant: Variant = { label: '', host: 'plain', straps: {} };
    for (const [name, value = ''] of settings.filter(Boolean).map((setting) => setting.split('='))) {
      if (name === 'host') variant.host = choose('host', value, HOSTS);
      else if (name === 'watch') variant.watch = choose('thing to watch', value, WATCHED);
      else if (name === 'buses') variant.buses = value.split(',');
      else if (name === 'after') variant.after = value;
      else if (name === 'once' || name === 'bare') variant[name] = true;
      else if (name in straps && /^\d$/.test(value) && Number(value) < 2 ** PINOUTS[chip].inputs[name])
        variant.straps[name] = Number(value);
      else throw new InputError(`conform has no setting ${quote(`${name}=${value}`)} for ${chip}`, { file });
    }
    const label = [
      variant.host === 'plain' ? [] : variant.host,
      Object.entries(variant.straps).map((strap) => strap.join('')),
    ];
    return { ...variant, label: lines.length > 1 ? label.flat().join('-') : '' };
  });
}

export interface Setting extends Pick<Test, 'bus' | 'clockHz'> {
  chip: ChipName;
  address?: number;
}

/** The scripts in turn, of which the last gives the set-up. In one that names no bus, Function Set gets the bus's width. */
export function testOf(name: string, scripts: ScriptFile[], variant: Variant, setting: Setting): Test {
  const main = scripts[scripts.length - 1];
  const setup = readSetup(main);
  const { file } = main;
  const { bus, chip } = setting;
  const module = setup.module ?? PINOUTS[chip].module;
  const other = referenceModule(module).chip;
  if (other !== chip) throw new InputError(`its module has the chip ${other}, not ${chip}`, { file });
  if (setup.corners || setup.backpack)
    throw new InputError('a port is one ordinary chip, with no corner or backpack', { file });

  const address = setting.address ?? setup.address ?? 0x3c;
  const reference = new Reference(
    { ...referenceModule(module), straps: { ...referenceModule(module).straps, ...variant.straps } },
    bus,
    address,
  );
  const writer = new StepWriter(reference);
  for (const script of scripts) {
    writer.setsWidth = readSetup(script).bus === undefined;
    writer.read(parseScript(script.text, { file: script.file, module, bus, address }).statements, script.file);
  }
  const { steps } = writer;
  if (steps.every(({ op }) => op === 'wait' || op === 'pace'))
    throw new InputError('it sends nothing to the chip', { file });
  if (!isLook(steps[steps.length - 1])) steps.push({ ...LOOK, place: `the end of ${file}` });
  const title = /^#(?! conform:) *(.+)/.exec(main.text)?.[1].trim() ?? name;
  const { host, watch, straps } = variant;
  return { name, title, module, bus, address, clockHz: setting.clockHz ?? setup.clockHz, host, watch, straps, steps };
}

class StepWriter {
  readonly steps: TestStep[] = [];
  setsWidth = true;
  private place = '';

  constructor(private readonly reference: Reference) {}

  read(statements: Iterable<Statement>, file?: string): void {
    for (const statement of statements) {
      this.place = `${file}:${statement.line}`;
      if (this.steps.length > MOST_STEPS) throw new InputError(`it has over ${MOST_STEPS} statements`, { file });
      if (statement.kind === 'repeat')
        for (let time = 0; time < statement.times; time++) this.read(statement.body, file);
      else this.take(statement, file);
    }
  }

  private take(statement: Statement, file?: string): void {
    const { place } = this;
    const where = { file, line: statement.line };
    switch (statement.kind) {
      case 'cmd':
        this.commands(statement.bytes);
        break;
      case 'data':
        this.add({ op: 'data', bytes: statement.bytes });
        break;
      case 'text': {
        const bytes = statement.pieces.map((piece) => this.codeOf(piece, where));
        this.add({ op: 'data', bytes });
        break;
      }
      case 'nibble':
        for (const value of statement.nibbles)
          this.add({ op: 'nibble', value, ...(statement.isData && { kind: 'data' }) });
        return;
      case 'i2c':
        if (statement.reads !== undefined) throw new InputError('use read status or read data here', where);
        this.add({ op: 'i2c', address: statement.address, bytes: statement.bytes });
        break;
      case 'spi': {
        const dots = statement.bytes.map((byte) => dotsOf(byte, 8)).join('');
        this.add({ op: 'bits', bits: dots.replaceAll('#', '1').replaceAll('.', '0') });
        break;
      }
      case 'bits':
        this.add({ op: 'bits', bits: statement.bits });
        break;
      case 'read':
        this.add({ op: 'read', from: statement.isData ? 'data' : 'status', count: statement.count });
        break;
      case 'wait':
        this.add({ op: 'wait', ns: statement.timeNs });
        break;
      case 'reset':
        if (this.reference.module.hasResetPin) this.add({ op: 'reset' });
        break;
      case 'poll':
        this.steps.push({ op: 'poll', place });
        break;
      case 'pace':
        this.steps.push({ op: 'pace', on: statement.on, place });
        break;
      case 'expect row':
      case 'expect dots':
        if (!this.steps.slice(-1).some(isLook)) this.add(LOOK);
        return;
      case 'power':
        if (statement.supply === 'vcc') return;
        throw new InputError(`a port has no supply pin, so ${statement.supply} cannot be switched`, where);
    }
  }

  private commands(bytes: number[]): void {
    const { reference } = this;
    const adapts = this.setsWidth && reference.hostSendsNibbles && TRAITS[reference.module.chip].widthFrom === 'DL';
    if (adapts && !reference.chipTakesNibbles) this.add({ op: 'nibble', value: 2 });
    const sent = bytes.map((byte) => {
      const isFunctionSet = adapts && !reference.chip.awaited && reference.chip.decode(byte)?.name === 'Function Set';
      const adapted = isFunctionSet ? byte & ~DL : byte;
      reference.write('cmd', adapted);
      return adapted;
    });
    this.steps.push({ op: 'cmd', bytes: sent, place: this.place });
  }

  private add(step: Step): void {
    predict(this.reference, step);
    this.steps.push({ ...step, place: this.place });
  }

  private codeOf(piece: string | number, where: { file?: string; line: number }): number {
    const { chip, module } = this.reference;
    const table = tablesOf(module.chip)[chip.registers.FT ?? Math.min(chip.registers.ROM, 2)];
    const code = typeof piece === 'number' ? piece : codeIn(table, piece);
    if (code === undefined)
      throw new InputError(`the selected font table, ${table}, has no ${quote(`${piece}`)}`, where);
    return code;
  }
}
