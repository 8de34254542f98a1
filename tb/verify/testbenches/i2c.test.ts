import { describe, expect, test } from 'vitest';
import { levelAt } from '../../../sim/testing/read-vcd.ts';
import { RS0012, recorded, recording, transfersOf, US2066 } from './fixtures.ts';

const [COMMANDS, DATA, ONE_COMMAND, ONE_DATUM] = [0x00, 0x40, 0x80, 0xc0];

test.each([
  ['a US2066 with SA0 low', US2066, 0x3c],
  ['a US2066 with SA0 high', US2066, 0x3d],
  ['an RS0012 built for 27h', RS0012, 0x27],
])('%s acknowledges no other address', (_, module, address) => {
  const { host } = recorded({ module, bus: 'i2c', address, trace: ['pins'] });
  const answering = [...Array(128).keys()].filter((probed) => {
    const isAcknowledged = host.send(probed, []);
    host.stop();
    return isAcknowledged;
  });
  expect(answering).toEqual([address]);
});

describe.each([US2066, RS0012])('%s', (module) => {
  function ready() {
    const bench = recorded({ module, bus: 'i2c' }).command(0x06).wait('50us');
    /** Clocks bits of a frame that has begun. */
    const clock = (bits) => {
      for (const sda of Array.from(bits, Number)) {
        bench.pins({ sda }).wait(1000).pins({ scl: 1 }).wait(1200).pins({ scl: 0 }).wait(300);
      }
    };
    return { bench, clock, host: bench.host, transfers: transfersOf(bench) };
  }

  test('Co=1 gives one byte and another control byte; Co=0 gives bytes until STOP', () => {
    const { bench, transfers } = ready();
    bench.i2c(0x3c, ONE_COMMAND, 0x85, ONE_DATUM, 0x80, ONE_COMMAND, 0x0c, DATA, 0x80, 0x00, 0x41);
    bench.i2c(0x3c, COMMANDS, 0x40, 0x80);
    expect(transfers).toEqual(['cmd 85', 'data 80', 'cmd 0C', 'data 80', 'data 00', 'data 41', 'cmd 40', 'cmd 80']);
  });

  test('a repeated START begins a new frame, even in the middle of a byte', () => {
    const { clock, host, transfers } = ready();
    host.send(0x3c, [DATA, 0x41]);
    host.send(0x3c, [COMMANDS, 0x85]);
    clock('0100');
    host.send(0x3c, [DATA, 0x42]);
    expect(transfers).toEqual(['data 41', 'cmd 85', 'data 42']);
  });

  test('STOP may come anywhere, and loses only the byte that it cuts', () => {
    const { bench, clock, host, transfers } = ready();
    for (const bytes of [[], [DATA], [ONE_DATUM], [ONE_DATUM, 0x41]]) {
      for (let bits = 0; bits < 8; bits++) {
        host.send(0x3c, bytes);
        clock('1'.repeat(bits));
        host.stop();
        bench.command(0x0c);
        expect(transfers.splice(0)).toEqual([...(bytes.length > 1 ? ['data 41'] : []), 'cmd 0C']);
      }
    }
  });

  test('what is said to another address is not heard', () => {
    const { clock, host, transfers } = ready();
    expect(host.send(0x50, [])).toBe(false);
    for (const byte of ['01111000', '01000000', '01000001']) clock(`${byte}0`);
    expect(transfers).toEqual([]);
  });

  test('the last control byte picks RAM or status for a read of several bytes, across STOP', () => {
    const { bench, host } = ready();
    bench.data(0x41, 0xc2, 0x03).command(0x80).i2c(0x3c, DATA).wait('50us');
    expect(host.receive(0x3c, 4).slice(1)).toEqual([0x41, 0xc2, 0x03]);
    host.stop();
    bench.i2c(0x3c, COMMANDS).wait('50us');
    expect(host.receive(0x3c, 3)).toEqual(module === US2066 ? [0x04, 0x21, 0x04] : [0x04, 0x04, 0x04]);
  });

  test('reset lets go of SDA in the middle of an acknowledge, and the byte is lost', () => {
    const { bench, clock, host, transfers } = ready();
    host.send(0x3c, [DATA]);
    clock('01000001');
    expect(bench.pin('sda')).toBe(0);
    expect(bench.reset().pin('sda')).toBe(1);
    clock('1');
    host.stop();
    bench.command(0x0c);
    expect(transfers).toEqual(['cmd 0C']);
  });

  test('the waveforms hold the wired AND of host and chip at each rising clock', async () => {
    const bench = recorded({ module, bus: 'i2c' }).i2c(0x3c, COMMANDS, 0xa5).i2c(0x50);
    const changesOf = await recording();
    const rises = changesOf('pins.scl').filter(([timeNs, level]) => timeNs > 0 && level === 1n);
    const bits = rises.map(([timeNs]) => levelAt({ changes: changesOf('pins.sda') }, timeNs));
    const [ACK, NAK, STOP] = [0, 1, 0];
    expect(bits.join('')).toBe(`01111000${ACK}00000000${ACK}10100101${ACK}${STOP}10100000${NAK}${STOP}`);
    expect(changesOf('transfer.byte').at(-1)).toEqual([rises[26][0], 0xa5n]);
    expect(bench.pin('sda')).toBe(1);
  });
});
