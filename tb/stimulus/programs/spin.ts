/**
 * A read of the clock takes longer as a loop spins on it, so that a long busy wait needs few. It grows more slowly
 * until the program first uses a device, since an interpreter reads the clock all the time as it loads.
 */
const CLOCK_READ = { leastNs: 1000, mostNs: 200_000, ofSpin: { loading: 1 / 1024, working: 1 / 64 } };

export class Spin {
  private spunNs = 0;
  private stage: keyof typeof CLOCK_READ.ofSpin = 'loading';

  /** The time that one more read takes. */
  nextNs(): number {
    const { leastNs, mostNs, ofSpin } = CLOCK_READ;
    const ns = Math.min(Math.max(Math.round(this.spunNs * ofSpin[this.stage]), leastNs), mostNs);
    this.spunNs += ns;
    return ns;
  }

  /** The program has made another kind of call. */
  end(isOnDevice: boolean): void {
    this.spunNs = 0;
    if (isOnDevice) this.stage = 'working';
  }
}
