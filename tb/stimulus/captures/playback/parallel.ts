import { isReading, isStrobing } from '../../../board/parallel-cycle.ts';
import { DATA, DATA_RELEASED, PIN } from '../../../board/pins.ts';
import { hexByte } from '../../../input/hex.ts';
import { hex } from '../../../observe/monitors/wording.ts';
import { NO_ANSWER } from '../capture.ts';
import { HAS_X, Playback } from './playback.ts';

const BF = PIN.d7;

/** On the 6800 and 8080 buses, the data pins are the chip's during a read. */
export class ParallelPlayback extends Playback {
  private inLowNibble = false;

  play(timeNs: number, before: number, after: number): void {
    const { bus } = this.board;
    this.board.advanceTo(timeNs);
    const [strobed, strobes] = [isStrobing(bus, before), isStrobing(bus, after)];
    if (strobed && !strobes) this.strobed(before);
    if (strobes && !strobed) [this.inLowNibble, this.midByte] = [this.midByte, true];
    // X in a read is the host's data against the chip's.
    if (!isReading(bus, after)) this.board.drive(after & ~HAS_X);
    else if (after & HAS_X && strobes) this.board.drive(after & ~HAS_X & ~DATA_RELEASED);
    else this.board.drive((after & ~HAS_X & ~DATA) | DATA_RELEASED);
  }

  end(): boolean {
    return this.midByte;
  }

  private strobed(levels: number): void {
    if (isReading(this.board.bus, levels)) {
      if (!(levels & (NO_ANSWER | HAS_X))) this.compare(levels);
    } else if (levels & HAS_X) {
      const cure = 'look for a second driver, or a register with no first value';
      this.clashes(
        'X',
        (place) => `the write at ${place} ended with X on a data pin, which keeps its last level; ${cure}`,
      );
    }
  }

  private compare(levels: number): void {
    const mask = this.board.chipDrives & DATA;
    const [real, ours] = [levels & mask, this.board.chipLevels & mask];
    if (real === ours) return;
    const what = levels & PIN.rs ? 'data read' : 'status read';
    if (what === 'status read' && !this.inLowNibble && (real ^ ours) === BF) this.busyFlagDiffers(real & BF);
    else if (mask === DATA) this.readDiffers(what, hex(real), hex(ours));
    else this.readDiffers(what, `the nibble ${hexByte(real)[0]}h`, `${hexByte(ours)[0]}h`);
  }

  private busyFlagDiffers(real: number): void {
    const [recorded, model] = real ? ['set', 'clear'] : ['clear', 'set'];
    this.differs(
      `BF ${recorded}`,
      () =>
        `BF was ${recorded} in the recording, but ${model} in the model, which keeps to the datasheet's busy times; ` +
        'real parts differ from those, so this alone is no fault of a host that polls BF',
    );
  }
}
