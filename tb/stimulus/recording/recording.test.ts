import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lineOf } from '../../observe/log/log.ts';
import { EVENT, EventReader, EventWriter } from './events.ts';
import { LogBook } from './log-book.ts';
import { pack, unpack } from './pack.ts';
import { RunRecorder } from './run-recorder.ts';

function record(options, limits?) {
  const recorder = new RunRecorder(options, { file: 'a.html', limits });
  for (let round = 0; round < 5; round++) recorder.bench.wait('2ms').command(0x0c).text('ab');
  return recorder.finish({ ...recorder.bench.finish(), ok: true, failures: [] });
}

test('events are read back from any checkpoint, whatever their pauses', () => {
  const pause = fc.constantFrom(0, 1, 1250, 2 ** 30, 2 ** 40 + 1);
  const event = fc.constantFrom(1, 1 << 18, EVENT.supply + 3, EVENT.inputEnded, EVENT.checkpoint);
  const readsBack = fc.property(fc.array(fc.tuple(pause, event), { maxLength: 60 }), (pairs) => {
    const writer = new EventWriter();
    let timeNs = 0;
    const written = pairs.map(([pauseNs, event]) => {
      timeNs += pauseNs;
      if (event === EVENT.checkpoint) writer.writeState(timeNs, event, [timeNs]);
      else writer.write(timeNs, event);
      return [timeNs, event];
    });
    const places = [...written.keys()].filter((at) => written[at][1] === EVENT.checkpoint);
    writer.checkpoints.forEach((checkpoint, at) => {
      const reader = new EventReader(writer.out.bytes, checkpoint);
      expect(reader.state).toEqual([checkpoint.timeNs]);
      const read = [];
      for (reader.next(); Number.isFinite(reader.timeNs); reader.next()) read.push([reader.timeNs, reader.event]);
      expect(read).toEqual(written.slice(places[at] + 1));
    });
  });
  fc.assert(readsBack, { seed: 1 });
});

test('packing keeps bytes, maps and any text', () => {
  const data = {
    a: Uint8Array.of(10, 0),
    b: [new Map([['$bytes', [1]]]), new Uint8Array(), Uint8Array.of(3)],
    c: '\n⓪',
  };
  expect(unpack(new Uint8Array(Buffer.concat(pack(data))))).toEqual(data);
});

test('the log is that of the command, between the chosen times', () => {
  const lines = [];
  const log = new LogBook(record({ log: (line) => lines.push(line), fromNs: 4e6, toNs: 8e6 }).log);
  expect(Array.from({ length: log.length }, (_, at) => lineOf(log.entry(at)))).toEqual(lines.slice(3, 9));
  expect([log.lastBy(0), log.lastBy(log.entry(2).timeNs), log.lastBy(1e9)]).toEqual([-1, 2, 5]);
});

test.each([
  { pinChanges: 500, logLines: 100 },
  { pinChanges: 5000, logLines: 7 },
])('too much traffic is refused, with a --to that fits: %o', (limits) => {
  const refusal = /^a\.html: .* limit of (500 changes|7 lines).* --to 6ms/;
  expect(() => record({}, limits)).toThrow(refusal);
  expect(record({ toNs: 6e6 }, limits).reel.toNs).toBe(6e6);
});

test('a span outside the run is refused', () => {
  expect(() => record({ fromNs: 1e9 })).toThrow(/the run ends at .*, before --from/);
  expect(() => record({ fromNs: 2, toNs: 1 })).toThrow(/end before it starts/);
});
