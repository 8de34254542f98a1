import { expect, test } from 'vitest';
import { levelsIn, readVcd } from '../../../sim/testing/read-vcd.ts';
import { pack, unpack } from '../../stimulus/recording/pack.ts';
import { LogReader } from '../../stimulus/recording/packed-log.ts';
import { runScript } from '../../stimulus/script/run-script.ts';
import { keyOf } from '../protocol.ts';
import { createJobs } from './jobs.ts';

function finish(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

function opened(text, options = {}) {
  const jobs = createJobs();
  const recording = unpack(Buffer.concat(pack(finish(jobs.run({ file: 'a.oled', text, options })))));
  finish(jobs.open(recording));
  return { jobs, recording, log: new LogReader(recording.log) };
}

const HELLO = 'wait 1ms\ncmd 2A 09 06 28 01 0C\ntext "Hello"';

test('from a checkpoint, every signal is as in the run: through a reset of the host, reads and a loss of power', async () => {
  const text = `bus 6800-4\nwait 270ms\nnibble 2\n${HELLO}\ncmd 80\nread data 2\npower vdd off\npower vdd on\ncmd 0C`;
  const options = { corners: ['interrupted:20'] };
  const { jobs, recording, log } = opened(text, options);
  const entries = Array.from({ length: log.length }, (_, at) => log.entry(at));
  const around = (pattern) => entries.find((entry) => pattern.test(entry.text)).timeNs;
  expect(recording.excerpt.checkpoints.length).toBeGreaterThanOrEqual(3);

  for (const timeNs of [around(/starts again/), around(/VDD off/)]) {
    const span = { fromNs: timeNs - 50_000, toNs: timeNs + 50_000 };
    const parts = [];
    runScript(text, { ...options, ...span, vcd: (bytes) => parts.push(bytes.slice()) });
    const saved = await finish(jobs.vcd(span)).text();
    const [ours, theirs] = [await readVcd(saved), await readVcd(Buffer.concat(parts))];
    expect(levelsIn(ours, span.fromNs, span.toNs)).toEqual(levelsIn(theirs, span.fromNs, span.toNs));
    expect(saved).toContain('corners=interrupted:20');
  }
});

test('a row of dots changes as it is scanned, and the text when the frame ends', () => {
  const { jobs, recording, log } = opened(`${HELLO}\nwait 30ms\ncmd 01\nwait 30ms`);
  const at = (timeNs) => finish(jobs.moment({ timeNs, rows: [] }));
  const litRows = ({ frame }) => frame.pixels.flatMap((dots, y) => (dots.includes('#') ? [y] : []));
  let moment = at(log.entry(log.length - 1).timeNs);
  expect(litRows(moment)).toEqual([0, 1, 2, 3, 4, 5, 6]);
  for (const row of [31, 3]) while (moment.scannedRows[0] !== row) moment = at(moment.timeNs + 100_000);
  expect([litRows(moment), moment.frame.text[0].trim()]).toEqual([[3, 4, 5, 6], 'Hello']);
  expect(recording.result).toMatchObject(at(recording.excerpt.toNs).frame);
});

test('a scan too slow for the usual lead still has its picture', () => {
  const { jobs, recording } = opened(`${HELLO}\nwait 300ms`, { externalClockHz: 20e3 });
  expect(recording.result.text[0]).toMatch(/^Hello/);
  expect(recording.result).toMatchObject(finish(jobs.moment({ timeNs: recording.excerpt.toNs, rows: [] })).frame);
});

test('a step to a new frame ends where a run that stopped there would, and a signal at rest has no edge', () => {
  const { jobs, log } = opened(`${HELLO}\nwait 700ms`);
  const { timeNs } = log.entry(log.length - 1);
  const step = (goal, direction = 1) => finish(jobs.step({ timeNs, goal, direction }));
  expect(step('frame')).toBe(runScript(HELLO).timeNs);
  expect(step({ paths: ['transfer.byte'] }, -1)).toBe(log.entry(log.length - 3).timeNs);
  expect(step({ paths: ['transfer.byte'] })).toBe(null);
});

test('waves keep each edge that a column can show, and blur the rest', () => {
  const { jobs, log } = opened(HELLO);
  const rows = [{ paths: ['pins.scl'] }, { paths: ['transfer.byte'], radix: 'text' }];
  const span = { fromNs: log.entry(6).timeNs, toNs: log.entry(8).timeNs };
  const strokesAt = (columns) => {
    const waves = finish(jobs.waves({ ...span, columns, rows }));
    return rows.map((row) => waves.rows.get(keyOf(row)).strokes);
  };
  const [[fine], [coarse, bytes]] = [strokesAt(1000), strokesAt(10)];
  expect(bytes.map(({ timeNs, text }) => [timeNs, text])).toEqual(
    [...'Hel'].map((text, at) => [log.entry(6 + at).timeNs, text]),
  );
  // Two writes of three bytes, each with its STOP.
  expect(fine.length).toBe(1 + 2 * 2 * (3 * 9 + 1));
  expect(fine.some((stroke) => 'blurredFromNs' in stroke)).toBe(false);
  expect(coarse.length).toBeLessThanOrEqual(11);
  expect(coarse[1].blurredFromNs).toBe(fine[1].timeNs);
});
