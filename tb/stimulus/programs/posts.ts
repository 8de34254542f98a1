/**
 * A write to GPIO lines that has succeeded once will succeed again, until the lines are set up anew. So it is listed in
 * a file that the program has mapped (guest/posts.c), where the program notes each repeat and goes on with no answer.
 */
import { closeSync, openSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { CALL_NS } from './devices/device.ts';
import type { Timeline } from './timeline.ts';

const [MOST_KNOWN, RING_LENGTH] = [1024, 32768];
const KNOWN = { bytes: 88, dataAt: 24 };
const AT = { posted: 0, limit: 8, known: 24, ring: 24 + MOST_KNOWN * KNOWN.bytes };

export interface Repeatable {
  /** The identity of the open file. */
  file: bigint;
  /** 0 for a write. */
  request: number;
  bytes: Buffer;
  result: number;
  repeat(): void;
}

export class Posts {
  private readonly descriptor: number;
  private readonly known: Repeatable[] = [];
  private readonly places = new Map<string, { at: number; configuration?: number }>();
  private readonly ring = new Uint16Array(RING_LENGTH);
  private readonly words = new Uint32Array(3);
  private taken = 0;
  private isStopped = false;

  constructor(
    path: string,
    private readonly timeline: Timeline,
    /** Changes whenever a write that has succeeded may no longer do so. */
    private readonly configuration: () => number,
  ) {
    // A hole in the file would kill the program on a full disk.
    writeFileSync(path, Buffer.alloc(AT.ring + this.ring.byteLength));
    this.descriptor = openSync(path, 'r+');
  }

  /** A place in the list keeps its call for good, since the program may be reading it. */
  offer(call: Repeatable): void {
    const { file, request, bytes, result } = call;
    const key = `${file} ${request} ${bytes.toString('latin1')}`;
    const place = this.places.get(key) ?? { at: this.known.length };
    const configuration = this.configuration();
    if (place.at >= MOST_KNOWN || place.configuration === configuration) return;
    if (KNOWN.dataAt + bytes.length > KNOWN.bytes) return;
    this.places.set(key, { ...place, configuration });
    this.known[place.at] = call;
    const entry = Buffer.alloc(KNOWN.bytes);
    entry.writeBigInt64LE(file);
    for (const [at, field] of [request, bytes.length, configuration, result].entries()) {
      entry.writeUInt32LE(field, 8 + 4 * at);
    }
    entry.set(bytes, KNOWN.dataAt);
    writeSync(this.descriptor, entry, 0, entry.length, AT.known + place.at * KNOWN.bytes);
  }

  /** Makes the calls that have been posted, in their order. It must come before anything else that the program did later. */
  readonly take = (): void => {
    const { descriptor, ring, words, known, timeline } = this;
    if (known.length === 0) return;
    readSync(descriptor, words, 0, 4, AT.posted);
    let left = Math.min((words[0] - this.taken) >>> 0, RING_LENGTH);
    if (left > 0) timeline.heardPosts();
    while (left > 0) {
      const from = this.taken % RING_LENGTH;
      const count = Math.min(left, RING_LENGTH - from);
      readSync(descriptor, ring, 0, 2 * count, AT.ring + 2 * from);
      [this.taken, left] = [(this.taken + count) >>> 0, left - count];
      for (let at = 0; at < count && !timeline.isOver; at++) known[ring[at]]?.repeat();
      timeline.advance();
    }
  };

  /** Lets the program post as many calls as end before anything else is due, such as the end of the run or of a sleep. */
  allow(): void {
    const { words, known } = this;
    if (known.length === 0) return;
    const room = this.isStopped ? 0 : Math.ceil(this.timeline.roomNs / CALL_NS.gpio) - 1;
    words.set([this.taken + Math.min(Math.max(room, 0), RING_LENGTH), this.configuration(), known.length]);
    writeSync(this.descriptor, words, 0, words.byteLength, AT.limit);
  }

  /** For a program whose writes also come by a way that keeps no order with these. */
  stop(): void {
    this.isStopped = true;
    this.allow();
  }

  close(): void {
    this.known.length = 0;
    closeSync(this.descriptor);
  }
}
