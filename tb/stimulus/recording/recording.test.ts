import { expect, test } from 'vitest';
import { lineOf } from '../../observe/log/log.ts';
import { scriptInput } from '../script/script-input.ts';
import { pack, unpack } from './pack.ts';
import { LogReader } from './packed-log.ts';
import { RunRecorder } from './run-recorder.ts';

function record(options, limits?) {
  const input = scriptInput({ text: 'repeat 5\nwait 2ms\ncmd 0C\ntext "ab"\nend' }, options);
  const recorder = new RunRecorder(input, {}, { file: 'a.html', limits });
  return recorder.finish(recorder.run.toEnd());
}

test('packing keeps bytes, maps, infinity and any text', () => {
  const data = {
    a: Uint8Array.of(10, 0),
    b: [new Map([['$bytes', [1]]]), new Uint8Array(), Uint8Array.of(3)],
    c: '\n⓪',
    d: Number.POSITIVE_INFINITY,
  };
  expect(unpack(new Uint8Array(Buffer.concat(pack(data))))).toEqual(data);
});

test('the log is that of the command, between the chosen times', () => {
  const lines = [];
  const log = new LogReader(record({ log: (line) => lines.push(line), fromNs: 4e6, toNs: 8e6 }).log);
  expect(Array.from({ length: log.length }, (_, at) => lineOf(log.entry(at)))).toEqual(lines.slice(3, 9));
  expect([log.lastBy(0), log.lastBy(log.entry(2).timeNs), log.lastBy(1e9)]).toEqual([-1, 2, 5]);
});

test.each([
  { pinChanges: 500, logLines: 100 },
  { pinChanges: 5000, logLines: 7 },
])('too much traffic is refused, with a --to that fits: %o', (limits) => {
  const refusal = /^a\.html: .* limit of (500 changes|7 lines).* --to 6ms/;
  expect(() => record({}, limits)).toThrow(refusal);
  expect(record({ toNs: 6e6 }, limits).excerpt.toNs).toBe(6e6);
});

test('a span outside the run is refused', () => {
  expect(() => record({ fromNs: 1e9 })).toThrow(/the run ends at .*, before --from/);
  expect(() => record({ fromNs: 2, toNs: 1 })).toThrow(/end before it starts/);
});
