/** Fuzzes the socket's messages, with a stand-in for the preloaded library whose memory holds anything. */
import { mkdtempSync } from 'node:fs';
import { Duplex } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { scratchFolder } from '../../cli/fixtures.ts';
import { HostBoard } from '../host-board/host-board.ts';
import { planHostBoard } from '../host-board/plan.ts';
import { CALL_BYTES, CALLS, ORDER } from './connection.ts';
import { requestOf } from './devices/device.ts';
import { Kernel } from './kernel.ts';
import { PI_LINES } from './pi-lines.ts';
import { Processes } from './processes.ts';
import { Timeline } from './timeline.ts';

const RUNS = { numRuns: process.env.DEEP ? 2000 : 20, seed: 1 };

const gpio = (sizes) => Object.entries(sizes).map(([number, size]) => requestOf(3, 0xb4, Number(number), size));
const REQUESTS = {
  'i2c-1': [0x703, 0x704, 0x705, 0x707, 0x708, 0x720],
  'spidev0.0': Object.entries([64, 1, 1, 1, 4, 4]).flatMap(([number, size]) =>
    [1, 2].map((way) => requestOf(way, 0x6b, Number(number), size)),
  ),
  gpiochip0: gpio({ 2: 72, 3: 364, 4: 48, 5: 256, 7: 592, 8: 64, 9: 64, 10: 84, 13: 272, 14: 16, 15: 16 }),
  'oled-rtl-gpio': [1, 2, 3, 4, 5, 6],
};

function message(kind, values = [], path = '') {
  const header = Buffer.alloc(CALL_BYTES);
  for (const [at, field] of [CALLS.indexOf(kind), 1, 1, Buffer.byteLength(path)].entries())
    header.writeUInt32LE(field, 4 * at);
  for (const [at, value] of values.entries()) header.writeBigInt64LE(BigInt(value), 16 + 8 * at);
  return Buffer.concat([header, Buffer.from(path)]);
}

class Guest {
  files = 0;
  private served = [];
  private streams = [];

  constructor(bus, folder) {
    // With so slow a chip, a bus clock of 1 Hz costs nothing.
    const bench = createBench({ bus, externalClockHz: 1, maxTimeNs: 1e15 });
    this.kernel = new Kernel(bench, new Timeline(bench, Infinity), {
      folder: mkdtempSync(`${folder}/`),
      hostBoard: new HostBoard(bench, planHostBoard(PI_LINES, bench.board.connector)),
      processes: new Processes(),
    });
  }

  /** `obey` gets each order, and may answer it. */
  connect(obey = () => {}) {
    const stream = new Duplex({
      read() {},
      write(order, _, done) {
        obey(order.readUInt32LE(0), order.readUInt32LE(4), order.readBigInt64LE(8), stream);
        done();
      },
    });
    this.streams.push(stream);
    this.served.push(this.kernel.serve(stream));
    return stream;
  }

  /** `memory` is sparse: pairs of an offset and a byte, in whatever is read. */
  call(bytes, memory = []) {
    return new Promise((resolve, reject) => {
      const obey = async (kind, length, value, stream) => {
        if (kind === ORDER.return) resolve(Number(value));
        if (kind === ORDER.peek) {
          const read = Buffer.alloc(length);
          for (const [at, byte] of memory) read[at % length] = byte;
          stream.push(read);
        }
        if (kind === ORDER.newFile) {
          const identity = ++this.files;
          await this.call(message('attach', [identity]));
          stream.push(Buffer.from(BigInt64Array.of(3n, BigInt(identity)).buffer));
        }
      };
      this.connect(obey).push(bytes);
      this.served.at(-1).catch(reject);
    });
  }

  async exit() {
    for (const stream of this.streams) stream.push(null);
    await Promise.all(this.served);
    this.kernel.posts.close();
  }
}

const any64 = fc.oneof(fc.bigInt(0n, 70n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));
/** The fields that decide whether a structure is taken at all are hit more often. */
const place = fc.oneof(fc.nat(600), fc.constantFrom(0, 2, 4, 8, 16, 256, 288, 356, 560));
const memory = fc.array(fc.tuple(place, fc.oneof(fc.nat(9), fc.nat(255))), { maxLength: 12 });

test.each([
  ['i2c', 'i2c-1'],
  ['spi', 'spidev0.0'],
  ['6800-4', 'gpiochip0'],
  ['6800-4', 'oled-rtl-gpio'],
])('on %s, any call on %s returns a result or an errno', async (bus, device) => {
  const folder = scratchFolder()();
  const outcomes = new Set();
  const request = fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...REQUESTS[device]) }, any64);
  const call = fc.record({
    kind: fc.constantFrom('ioctl', 'ioctl', 'ioctl', 'read', 'write'),
    file: fc.nat(3),
    address: any64,
    request,
    memory,
  });
  const property = fc.asyncProperty(fc.array(call, { minLength: 8 }), async (calls) => {
    const guest = new Guest(bus, folder);
    expect(await guest.call(message('open', [0, 0, 2], `/dev/${device}`))).toBe(3);
    for (const { kind, file, address, request, memory } of calls) {
      const last = kind === 'ioctl' ? request : BigInt(request) % 40n;
      const result = await guest.call(message(kind, [1 + (file % guest.files), address, last]), memory);
      expect(result).toBeGreaterThan(-134);
      outcomes.add(result < 0 ? 'refused' : 'done');
    }
    await guest.exit();
  });
  await fc.assert(property, RUNS);
  expect(outcomes.size).toBe(2);
});

test('damaged messages cost their connection at most, and the next call is served', async () => {
  const folder = scratchFolder()();
  const path = fc.oneof(
    fc.constantFrom('/dev/i2c-1', '/sys/class/gpio', '/proc/device-tree/../model'),
    fc.string({ unit: 'binary' }),
  );
  // A sleep ends only when a run lets time pass, and the end of a long wait meets the limit on time.
  const kind = fc.constantFrom(...CALLS.filter((name) => name !== 'sleep' && name !== 'woke'));
  const sound = fc.tuple(kind, fc.tuple(any64, any64, any64), path).map((parts) => message(...parts));
  const damaged = fc.tuple(fc.array(fc.oneof(sound, sound, fc.uint8Array({ size: 'medium' }))), fc.nat(60));
  const property = fc.asyncProperty(damaged, async ([parts, cut]) => {
    const guest = new Guest('i2c', folder);
    guest.connect().push(Buffer.concat(parts).subarray(0, -cut || undefined));
    expect(await guest.call(message('find', [0, 0, 0], '/no/such/file'))).toBe(-38);
    await guest.exit();
  });
  await fc.assert(property, { ...RUNS, numRuns: 3 * RUNS.numRuns });
});
