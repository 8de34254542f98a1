import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import {
  concat,
  defineModule,
  elaborate,
  HdlError,
  input,
  mux,
  output,
  quasiStatic,
  Synchronizer,
  states,
  table,
} from './index.ts';

const LINES = readFileSync(new URL(import.meta.url), 'utf8').split('\n');

const Buffer = defineModule('buffer', { d: input(4), q: output(4) }, (m, io) => m.assign(io.q, io.d));

const makeBuffer = () => Buffer;
const Latch = defineModule('latch', { d: input(1) }, (m, io) => m.next(m.reg('q', 1), io.d));

/** Elaborates `describe` one level down, so that a fault's path has something to say. */
function build(describe) {
  const Block = defineModule('block', { a: input(4), wide: input(8), strobe: input(1) }, describe);
  return elaborate(defineModule('chip', Block.ports, (m, io) => m.instance('core', Block, io)));
}

/** The message of the fault, with the text of the line that it names. */
function faultOf(describe) {
  try {
    build(describe);
  } catch (error) {
    expect(error).toBeInstanceOf(HdlError);
    const [, message, line] = /^(.*) \(.*elaborate\.test\.ts:(\d+)\)$/.exec(error.message);
    return { message, line: LINES[line - 1] };
  }
}

const twoClocks = (m, io) => ({ host: m.reg('host', 1, { clock: io.strobe }), scan: m.reg('scan', 1) });

// Each fault is made on the line that states it.
test.each([
  ['add() needs a width', (_, io) => mux(io.strobe, 3, 5).add(1)],
  ['bit() needs a width', (_, io) => table(io.a, [[0, 1]], 2).bit(0)],
  ['the wire w needs a width', (m, io) => m.wire('w', mux(io.strobe, 3, 5))],
  ['a switch needs a width', (m, io) => m.switch(mux(io.strobe, 3, 5))],
  ['concat() needs a signal or a constant(value, width), but got 0', (_, io) => concat(io.a, 0)],
  ["JavaScript's + does not see a signal's value", (m, io) => m.wire('w', 4, io.a + 1)],
  ["JavaScript's operators do not see the value of chip.core.a", (_, io) => (io.a > 3 ? 1 : 0)],
  ["JavaScript's !, === and && do not see a signal's value", (m, io) => m.when(!io.strobe, () => {})],
  ['the index of bit() needs a width', (_, io) => io.a.bit(mux(io.strobe, 1, 2))],
  ['the distance of a shift needs a width', (_, io) => io.a.shl(mux(io.strobe, 1, 2))],
  ["an edge is 'rising' or 'falling', not 'posedge'", (m) => m.reg('r', 1, { edge: 'posedge' })],
  ["an edge is 'rising' or 'falling', not 'up'", (m, io) => m.assert('high', io.strobe, { edge: 'up' })],
  ['a clock needs a signal', (m) => m.reg('r', 1, { clock: 1 })],
  ['assign() needs a whole wire or output port, but got undefined', (m, io) => m.assign(io.missing, 0)],
  ['assign() needs a whole wire or output port, but got slice', (m) => m.assign(m.wire('w', 4).bit(0), 0)],
  ['reg() needs a whole wire or output port', (m, io) => m.reg(io.missing)],
  ['the target of next() needs a signal', (m, io) => m.next(io.missing, 0)],
  ['write() needs a memory(), but got chip.core.a', (m, io) => m.write(io.a, 0, 0)],
  ['a signal needs a width or named states, but got undefined', (m) => m.reg('r')],
  ['the port d must be an input(width) or an output(width)', () => defineModule('bare', { d: 8 }, () => {})],
  ['the first argument must be a name', (m) => m.instance(Buffer, { d: 0 })],
  ['this is not a module: call it first, as makeBuffer()', (m) => m.instance('u', makeBuffer, { d: 0 })],
  ['statements go in a function', (m, io) => m.when(io.strobe, m.next(m.reg('r', 1), 1))],
  ['a description cannot be async', (m, io) => m.when(io.strobe, async () => {})],
  ['undeclared clock crossing', (m, io) => m.instance('late', Latch, { d: twoClocks(m, io).host })],
  ['chip.core.a has width 4, but chip.core.wide has width 8', (_, io) => io.a.add(io.wide)],
  ['16 does not fit the 4 bits of chip.core.a', (_, io) => io.a.eq(16)],
  ['chip.core.a has no bits [4:1]', (_, io) => io.a.bits(4, 1)],
  ['chip.core.wide cannot be extended', (_, io) => io.wide.extend(4)],
  ['chip.core.a needs a signal or a number', (_, io) => io.a.and(io.missing)],
  ["chip.core.a has width 4, but '1??' has 3", (_, io) => table(io.a, [['1??', 1]], 0)],
  ['a case of chip.core.a must be a constant', (m, io) => m.switch(io.a).case(io.a, () => {})],
  ['a condition has width 1, but chip.core.a has width 4', (m, io) => m.when(io.a, () => {})],
  ['chip.core.u.d has width 4, but chip.core.wide', (m, io) => m.instance('u', Buffer, { d: io.wide })],
  ['undriven input: nothing is connected to chip.core.u.d', (m) => m.instance('u', Buffer, {})],
  ['undriven: nothing drives chip.core.open', (m) => m.wire('open', 1)],
  ['two drivers: chip.core.w is already driven at', (m, io) => m.assign(m.wire('w', io.a), 0)],
  ['two drivers: chip.core.a is an input', (m, io) => m.assign(io.a, 0)],
  ['chip.core cannot drive chip.core.u.q', (m, io) => m.assign(m.instance('u', Buffer, { d: io.a }).q, 0)],
  ['chip.core.w is not a register', (m, io) => m.next(m.wire('w', io.a), 0)],
  ['chip.core.w cannot be assigned under a condition', (m, io) => m.when(io.strobe, () => m.wire('w', io.a))],
  ['the initial value of chip.core.r must be a constant', (m, io) => m.reg('r', 4, { init: io.a })],
  ['a clock has width 1, but chip.core.a has width 4', (m, io) => m.reg('r', 4, { clock: io.a })],
  ['chip.core.a is declared twice', (m) => m.reg('a', 1)],
  ['"2nd" is not a name', (m) => m.reg('2nd', 1)],
  ['a width is a whole number from 1 up, not 0', (m) => m.reg('r', 0)],
  ['ram needs a depth of 1 or more', (m) => m.memory('ram', { width: 8, depth: 0 })],
  ['16 does not fit in 4 bits', (m) => m.rom('rom', 4, Uint8Array.of(15, 16))],
  ['chip.core.rom is a ROM', (m) => m.write(m.rom('rom', 4, [1, 2]), 0, 0)],
  ['the address of chip.core.rom has width 1', (m, io) => m.rom('rom', 4, [1, 2]).at(io.a)],
  ['chip.core has no signal u.q', (m) => m.probe('u.q')],
  ['the state name RED is taken in light', () => states('light', ['RED', 'RED'])],
])('%s', (expected, describe) => {
  const { message, line } = faultOf(describe);
  expect(message).toContain(expected);
  expect(line).toContain(expected);
});

test("a fault names its line within Node's own limit of ten frames, which the test runner raises", () => {
  const { stackTraceLimit } = Error;
  onTestFinished(() => Object.assign(Error, { stackTraceLimit }));
  Error.stackTraceLimit = 10;
  expect(faultOf((_, io) => io.a.add(io.wide)).line).toContain('io.a.add(io.wide)');
  expect(faultOf((_, io) => io.a.add(-1)).line).toContain('io.a.add(-1)');
  expect(Error.stackTraceLimit).toBe(10);
});

test('a combinational loop is listed, through the ports that it passes', () => {
  const { message, line } = faultOf((m) => {
    const ring = m.wire('ring', 4);
    m.assign(ring, m.instance('u', Buffer, { d: ring }).q.not());
  });
  expect(message).toBe('combinational loop: chip.core.ring ← chip.core.u.q ← chip.core.u.d ← chip.core.ring');
  expect(line).toContain('m.assign(ring');
});

test('modules meet only at their ports', () => {
  const { message, line } = faultOf((m, io) => {
    const Nosy = defineModule('nosy', { q: output(4) }, (inner, { q }) => inner.assign(q, io.a));
    m.instance('u', Nosy, {});
  });
  expect(message).toBe('chip.core.u reads chip.core.a, which is not its own: pass it through a port');
  expect(line).toContain('inner.assign');
});

test.each([
  ['data', (m, { host, scan }) => m.next(scan, m.wire('renamed', host.not()))],
  ['a condition', (m, { host, scan }) => m.when(host, () => m.next(scan, 1))],
  ['an earlier branch', (m, { host, scan }) => m.when(host, () => {}).otherwise(() => m.next(scan, 1))],
])('a register may not take %s from another clock', (_, connect) => {
  const { message, line } = faultOf((m, io) => connect(m, twoClocks(m, io)));
  expect(message).toContain('chip.core.scan, clocked by chip.clk, reads chip.core.host, clocked by chip.strobe');
  expect(line).toContain("m.reg('scan'");
});

test('a synchroniser, a quasi-static setting and a dual-clock memory may cross; a plain memory may not', () => {
  const through = (cross) => (m, io) => {
    const { host, scan } = twoClocks(m, io);
    m.next(scan, cross(m, host, io));
  };
  const ram = (dualClock) => (m, _, io) => m.memory('ram', { width: 1, depth: 2, clock: io.strobe, dualClock }).at(0);
  expect(faultOf(through((m, d) => m.instance('sync', Synchronizer, { d }).q))).toBeUndefined();
  expect(faultOf(through((m, host) => quasiStatic(m, { host }).host))).toBeUndefined();
  expect(faultOf(through(ram(true)))).toBeUndefined();
  expect(faultOf(through(ram(false))).message).toContain('reads chip.core.ram');
});
