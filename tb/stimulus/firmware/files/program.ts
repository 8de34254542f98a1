/** What a programmer would put into the microcontroller, from an ELF or an Intel HEX file. */
import { decodeText } from '../../../input/decode-text.ts';
import { InputError } from '../../../input/input-error.ts';
import { formatSize, LIMITS, limitError } from '../../../input/limits.ts';
import { ATMEGA328P } from '../mcus/atmega328p.ts';
import { ATMEGA2560 } from '../mcus/atmega2560.ts';
import { labelOf, type Mcu } from '../mcus/mcu.ts';
import { mcuNamed } from '../mcus/mcus.ts';
import { isElf, readElf } from './elf.ts';
import { readStartUp, type StartUp } from './identify.ts';
import { type Blocks, readIntelHex } from './intel-hex.ts';

export interface Program {
  mcu: Mcu;
  flash: Uint16Array;
  eeprom: Uint8Array;
}

export interface ProgramOptions {
  file?: string;
  /** Default: the one that the file is built for, else the ATmega328P. */
  mcu?: Mcu;
  /** An `.eep` file, asked for if the program's own holds no EEPROM contents. */
  eep?(): { text: string; file: string } | undefined;
}

/** Where avr-gcc places the memories. Fuses and lock bits follow the EEPROM. */
const ADDRESS = { ram: 0x800000, eeprom: 0x810000, fuses: 0x820000 };

export function loadProgram(bytes: Uint8Array, options: ProgramOptions = {}): Program {
  const { file } = options;
  const { blocks, device } = isElf(bytes) ? readElf(bytes, file) : { blocks: readHex(bytes, file), device: undefined };
  const code = blocks.filter(([address]) => address < ADDRESS.ram);
  if (code.length === 0) throw new InputError('this file holds no program', { file });
  const flashOf = ({ name, flashBytes }: Mcu) =>
    new Uint16Array(memoryOf(code, flashBytes, `${labelOf(name)}'s flash`, file).buffer);

  const startUp = readStartUp(flashOf(ATMEGA2560));
  const mcu = chooseMcu(device, startUp, options);
  if ((startUp.stackTop ?? 0) > mcu.ramEnd) {
    throw new InputError(`it is built for an AVR with more RAM than the ${labelOf(mcu.name)}; see --mcu`, { file });
  }
  const own = blocks.filter(([address]) => address >= ADDRESS.eeprom && address < ADDRESS.fuses);
  const eep = own.length === 0 ? options.eep?.() : undefined;
  const stored = eep ? readIntelHex(eep.text, eep.file) : own;
  const contents: Blocks = stored.map(([at, run]) => [at % ADDRESS.eeprom, run]);
  const eeprom = memoryOf(contents, mcu.eepromBytes, `${labelOf(mcu.name)}'s EEPROM`, eep?.file ?? file);
  return { mcu, flash: flashOf(mcu), eeprom };
}

function readHex(bytes: Uint8Array, file?: string): Blocks {
  if (bytes.length > LIMITS.hexBytes) throw limitError('its size', formatSize(LIMITS.hexBytes), { file });
  return readIntelHex(decodeText(bytes, file), file);
}

/** `named` is certain. What the start-up tells is a guess, which `--mcu` may overrule. */
function chooseMcu(named: string | undefined, startUp: StartUp, { file, mcu: given }: ProgramOptions): Mcu {
  const guessed = mcuNamed(startUp.device ?? '');
  if (given && named === undefined && (guessed ?? given).board === given.board) return given;
  const device = named ?? startUp.device;
  if (device === undefined && !startUp.isForeign) return ATMEGA328P;
  const mcu = mcuNamed(device ?? '');
  const builtFor = `it is built for ${device ? `the ${labelOf(device)}` : 'another AVR'}`;
  if (!mcu) {
    const cure = 'build it for the ATmega328P (Uno) or the ATmega2560 (Mega)';
    const doubt = named ? '' : ', or give --mcu if its vectors and stack mislead';
    throw new InputError(`${builtFor}, which is not modelled; ${cure}${doubt}`, { file });
  }
  if (given && given !== mcu) throw new InputError(`${builtFor}, but --mcu says ${given.name}`, { file });
  return mcu;
}

/** Erased where no block is. */
function memoryOf(blocks: Blocks, size: number, name: string, file?: string): Uint8Array {
  const memory = new Uint8Array(size).fill(0xff);
  for (const [address, block] of blocks) {
    if (address < 0 || address + block.length > size) {
      throw new InputError(`it passes the limit of the ${name}, ${size / 1024} kB; is it for another chip?`, { file });
    }
    memory.set(block, address);
  }
  return memory;
}
