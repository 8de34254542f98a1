import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBench } from '../bench/bench.ts';
import { Board } from './board.ts';
import { EVENT, onEvent } from './events.ts';
import { resetHost } from './host-reset.ts';
import { ramContents } from './ram-contents.ts';
import { Tape, TapeReader } from './tape.ts';

test('events are read back from any checkpoint, whatever their pauses', () => {
  const pause = fc.constantFrom(0, 1, 1250, 2 ** 30, 2 ** 40 + 1);
  const event = fc.constantFrom(1, 1 << 18, EVENT.supply + 3, EVENT.inputEnded, EVENT.checkpoint);
  const readsBack = fc.property(fc.array(fc.tuple(pause, event), { maxLength: 60 }), (pairs) => {
    const tape = new Tape();
    let timeNs = 0;
    const written = pairs.map(([pauseNs, event]) => {
      timeNs += pauseNs;
      if (event === EVENT.checkpoint) tape.addCheckpoint(timeNs, [timeNs]);
      else tape.add(timeNs, event);
      return [timeNs, event];
    });
    const places = [...written.keys()].filter((at) => written[at][1] === EVENT.checkpoint);
    tape.checkpoints.forEach((checkpoint, at) => {
      const reader = new TapeReader(tape.bytes, checkpoint);
      expect(reader.state).toEqual([checkpoint.timeNs]);
      const read = [];
      for (reader.next(); Number.isFinite(reader.timeNs); reader.next()) read.push([reader.timeNs, reader.event]);
      expect(read).toEqual(written.slice(places[at] + 1));
    });
  });
  fc.assert(readsBack, { seed: 1 });
});

test.each([{ module: 'so1602a' }, { module: 'oled0010-16x2', backpack: 0x27 }, { module: 'rs0012-16x2', bus: 'spi' }])(
  'a tape leads another board to the same state: %o',
  (options) => {
    const bench = createBench(options);
    const { board } = bench;
    const tape = new Tape();
    tape.addCheckpoint(0);
    onEvent(board, (event) => tape.add(board.timeNs, event));
    bench.text('lost').power('vdd', false).wait('1ms').power('vdd', true).command(0x28, 0x06);
    resetHost(board);
    bench.command(0x81).text('new').board.endInput();

    const other = new Board(board.options);
    for (const reader = new TapeReader(tape.bytes, tape.checkpoints[0]); Number.isFinite(reader.timeNs); )
      reader.playOn(other);
    expect(ramContents(other)).toEqual(bench.ram());
    expect([other.timeNs, other.isWarm, other.simulator.get('input_ended')]).toEqual([board.timeNs, true, 1]);
  },
);
