/** GTKWave's Fast Signal Trace, as its `block_format.txt` lays it out and its `fstapi.c` reads it. */
import type { Steps } from '../../engine/trace.ts';
import { END_OF_STEP } from '../../engine/trace-code.ts';
import { Bytes } from '../bytes.ts';
import type { Clock, Sink, WaveFormat, WaveWriter } from '../recorder.ts';
import type { Contents } from '../variables.ts';
import { Chain } from './chain.ts';
import { type Deflate, writeChangeBlock } from './change-block.ts';
import { type Extent, preambleOf } from './preamble.ts';

/** The two wrappings of DEFLATE that the format uses. */
export interface Compression {
  zlib: Deflate;
  gzip: Deflate;
}

/** Surfer needs the last time in the header. A sink that can write over the start of its file gets it after each block. */
export type FstSink = Sink & { rewriteStart?: Sink };

/** A block ends after so many words of the trace's log, which keeps memory flat. */
const BLOCK_WORDS = 1 << 22;
const UNKNOWN = 'x'.charCodeAt(0);

export function fstTo(sink: FstSink, compression: Compression, blockWords = BLOCK_WORDS): WaveFormat {
  return (contents, clock) => new FstWriter(contents, clock, sink, compression, blockWords);
}

class FstWriter implements WaveWriter {
  /** By the number of the variable, and again by the file's handle. */
  private readonly chains: Chain[];
  private readonly byHandle: Chain[];
  private readonly frame: Uint8Array;
  private readonly out = new Bytes();
  private readonly times = new Bytes();
  private readonly header: (extent: Extent) => Bytes;
  private written?: Extent;
  private moments = 0;
  private words = 0;
  private fromNs = 0;
  private stampedNs = -1;

  constructor(
    contents: Contents,
    private readonly clock: Clock,
    private readonly sink: FstSink,
    private readonly compression: Compression,
    private readonly blockWords: number,
  ) {
    const { bytes, order, header } = preambleOf(contents, compression.gzip);
    this.chains = contents.variables.map((variable) => new Chain(variable));
    this.byHandle = order.map((variable) => this.chains[variable]);
    this.frame = new Uint8Array(this.chains.reduce((sum, { width }) => sum + width, 0)).fill(UNKNOWN);
    this.header = header;
    this.out.bytes(bytes);
  }

  begin(writeAll: () => void): void {
    writeAll();
  }

  write({ log, count, timesNs }: Steps): void {
    const { chains } = this;
    for (let step = 0, next = 0; step < count; step++, next++) {
      if (log[next] === END_OF_STEP) continue;
      if (timesNs[step] !== this.stampedNs || this.moments === 0) {
        if (this.words > this.blockWords) this.endBlock();
        this.stamp(timesNs[step]);
      }
      const from = next;
      const moment = this.moments - 1;
      while (log[next] !== END_OF_STEP) next = chains[log[next]].add(moment, log, next + 1);
      this.words += next - from;
    }
  }

  flush(): void {
    if (this.stampedNs >= 0 && this.clock.timeNs !== this.stampedNs) this.stamp(this.clock.timeNs);
    if (this.moments > 0) this.endBlock();
  }

  /** Adds a moment to the time table, whose first gap is counted from 0. */
  private stamp(timeNs: number): void {
    if (this.moments === 0) this.fromNs = timeNs;
    this.times.varint(this.moments++ === 0 ? timeNs : timeNs - this.stampedNs);
    this.stampedNs = timeNs;
  }

  private endBlock(): void {
    const { out, fromNs, stampedNs: toNs, frame, byHandle: chains, times, moments } = this;
    writeChangeBlock(out, { fromNs, toNs, frame, chains, times: times.contents, moments }, this.compression.zlib);
    this.sink(out.contents);
    this.written = { fromNs: this.written?.fromNs ?? fromNs, toNs, blocks: (this.written?.blocks ?? 0) + 1 };
    this.sink.rewriteStart?.(this.header(this.written).contents);

    let at = 0;
    for (const chain of chains) {
      if (chain.length > 0) chain.spell(frame, at);
      chain.restart();
      at += chain.width;
    }
    out.length = times.length = this.moments = this.words = 0;
  }
}
