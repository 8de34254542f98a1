/** What a programmer would put into the microcontroller, from an ELF or an Intel HEX file. */
import { decodeText } from '../../../input/decode-text.ts';
import { InputError } from '../../../input/input-error.ts';
import { formatSize, LIMITS, limitError } from '../../../input/limits.ts';
import type { Mcu, McuName } from '../mcus/mcu.ts';
import { MCUS } from '../mcus/mcus.ts';
import { isElf, readElf } from './elf.ts';
import { readStartUp } from './identify.ts';
import { type Blocks, readIntelHex } from './intel-hex.ts';

export interface Program {
  mcu: Mcu;
  flash: Uint16Array;
  eeprom: Uint8Array;
}

export interface ProgramOptions {
  file?: string;
  /** Default: the one that the file is built for, else the ATmega328P. */
  mcu?: McuName;
  /** An `.eep` file, asked for if the program's own holds no EEPROM contents. */
  eep?(): { text: string; file: string } | undefined;
}

/** Where avr-gcc places the memories. Fuses and lock bits follow the EEPROM. */
const ADDRESS = { ram: 0x800000, eeprom: 0x810000, fuses: 0x820000 };
/** It differs from the ATmega328P only in the power that it takes. */
const SAME_AS: Record<string, McuName> = { atmega328: 'atmega328p' };

export function loadProgram(bytes: Uint8Array, options: ProgramOptions = {}): Program {
  const { file } = options;
  const { blocks, device } = isElf(bytes) ? readElf(bytes, file) : { blocks: readHex(bytes, file), device: undefined };
  const code = blocks.filter(([address]) => address < ADDRESS.ram);
  if (code.length === 0) throw new InputError('this file holds no program', { file });
  const flashOf = ({ label, flashBytes }: Mcu) =>
    new Uint16Array(memoryOf(code, flashBytes, `${label}'s flash`, file).buffer);

  const startUp = readStartUp(flashOf(MCUS.atmega2560));
  const mcu = chooseMcu(device ?? startUp.device, options);
  if ((startUp.stackTop ?? 0) > mcu.ramEnd) {
    throw new InputError(`it is built for an AVR with more RAM than the ${mcu.label}; see --mcu`, { file });
  }
  const own = blocks.filter(([address]) => address >= ADDRESS.eeprom && address < ADDRESS.fuses);
  const eep = own.length === 0 ? options.eep?.() : undefined;
  const stored = eep ? readIntelHex(eep.text, eep.file) : own;
  const contents: Blocks = stored.map(([at, run]) => [at % ADDRESS.eeprom, run]);
  const eeprom = memoryOf(contents, mcu.eepromBytes, `${mcu.label}'s EEPROM`, eep?.file ?? file);
  return { mcu, flash: flashOf(mcu), eeprom };
}

function readHex(bytes: Uint8Array, file?: string): Blocks {
  if (bytes.length > LIMITS.hexBytes) throw limitError('its size', formatSize(LIMITS.hexBytes), { file });
  return readIntelHex(decodeText(bytes, file), file);
}

function chooseMcu(device: string | undefined, { file, mcu: given }: ProgramOptions): Mcu {
  if (device === undefined) return MCUS[given ?? 'atmega328p'];
  const mcu = Object.values(MCUS).find(({ name }) => name === (SAME_AS[device] ?? device));
  const label = device.toUpperCase().replace(/MEGA|TINY|XMEGA/, (family) => family.toLowerCase());
  if (!mcu) {
    const models = Object.values(MCUS).map(({ label, board }) => `the ${label} (${board})`);
    throw new InputError(`it is built for the ${label}, which is not modelled; build it for ${models.join(' or ')}`, {
      file,
    });
  }
  if (given && given !== mcu.name)
    throw new InputError(`it is built for the ${label}, but --mcu says ${given}`, { file });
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
