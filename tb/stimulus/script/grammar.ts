import { backpackNamed } from '../../board/backpack-order.ts';
import { ioNamed, moduleNamed } from '../../board/chips/modules.ts';
import { parseCorners } from '../../board/corners.ts';
import { BUSES, SUPPLIES } from '../../board/pins.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { parseFrequency, parseTime } from '../../input/quantities.ts';
import { DIAGNOSTIC_CODES } from '../../observe/diagnostics.ts';
import type { LineReader } from './line-reader.ts';
import type { Action, Setup } from './script.ts';

type Rules<Result> = Record<string, (line: LineReader, file?: string) => Result>;

const bytes = (line: LineReader) => line.hexes('a byte', 0xff);
const isOn = (line: LineReader) => line.choice('setting', ['on', 'off']) === 'on';
export const i2cAddress = (line: LineReader) => line.hex('a 7-bit address', 0x7f);

const readCount = (line: LineReader) => (line.isDone ? 1 : line.decimal('the number of reads'));

/** A part number or a path may have spaces, and quotes around it. */
const moduleIn = (line: LineReader) => line.phrase('the module').replace(/^[\s,;"“„]+|[\s,;"”“]+$/g, '');

export const SETUP: Rules<Setup> = {
  module: (line, file) => ({ module: moduleNamed(moduleIn(line), file).choice }),
  bus: (line) => ({ bus: line.choice('bus', BUSES) }),
  clock: (line) => ({ clockHz: parseFrequency(line.phrase('the frequency')) }),
  io: (line) => ({ io: ioNamed(line.phrase('the voltage')) }),
  address: (line) => ({ address: i2cAddress(line) }),
  corner: (line) => ({ corners: parseCorners(line.phrase('the corner')) }),
  backpack: (line) => ({ backpack: backpackNamed(line.phrase('the address')) }),
};

const EXPECTATIONS: Rules<Action> = {
  row: (line) => ({ kind: 'expect row', row: line.decimal('the row'), pieces: line.string() }),
  dots: (line) => {
    const [x, y, dots] = [line.decimal('the column'), line.decimal('the row'), line.string().join('')];
    if (!/^[#.]+$/.test(dots)) throw new InputError(`dots are # for lit and . for dark, not ${quote(dots)}`);
    return { kind: 'expect dots', x, y, dots };
  },
  read: (line) => ({ kind: 'expect read', bytes: bytes(line) }),
  warning: (line) => ({ kind: 'expect warning', code: line.choice('diagnostic', DIAGNOSTIC_CODES) }),
};

export const ACTIONS: Rules<Action> = {
  cmd: (line) => ({ kind: 'cmd', bytes: bytes(line) }),
  data: (line) => ({ kind: 'data', bytes: bytes(line) }),
  text: (line) => ({ kind: 'text', pieces: line.string() }),
  pace: (line) => ({ kind: 'pace', on: isOn(line) }),
  wait: (line) => ({ kind: 'wait', timeNs: parseTime(line.phrase('the time')) }),
  poll: () => ({ kind: 'poll' }),
  read: (line) => {
    const isData = line.choice('kind of read', ['status', 'data']) === 'data';
    return { kind: 'read', isData, count: readCount(line) };
  },
  nibble: (line) => ({ kind: 'nibble', isData: line.accept('data'), nibbles: line.hexes('a nibble', 0xf) }),
  i2c: (line) => {
    const write = { kind: 'i2c' as const, address: i2cAddress(line), bytes: line.hexes('a byte', 0xff, 0, 'read') };
    return line.accept('read') ? { ...write, reads: readCount(line) } : write;
  },
  spi: (line) => ({ kind: 'spi', bytes: bytes(line) }),
  bits: (line) => {
    const bits = line.phrase('the bits').replace(/[\s,;_]/g, '');
    if (!/^[01]+$/.test(bits)) throw new InputError(`bits are written with 0 and 1 alone, not ${quote(bits)}`);
    return { kind: 'bits', bits };
  },
  reset: () => ({ kind: 'reset' }),
  power: (line) => ({ kind: 'power', supply: line.choice('supply', SUPPLIES), on: isOn(line) }),
  repeat: (line) => ({ kind: 'repeat', times: line.decimal('the number of times'), body: [] }),
  expect: (line) => EXPECTATIONS[line.choice('expectation', Object.keys(EXPECTATIONS))](line),
};

export const KEYWORDS = [...Object.keys(ACTIONS), ...Object.keys(SETUP), 'end'];
