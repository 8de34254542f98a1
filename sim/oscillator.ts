const SECOND_NS = 1e9;
/** Keeps the products below 2^53. */
const MAX_EDGES = 2 ** 22;

/** The times of a square wave's edges, in whole nanoseconds. The fractions are carried, so it never drifts. */
export class Oscillator {
  /** Infinite while it is stopped. */
  nextEdgeNs = Number.POSITIVE_INFINITY;
  private edgesPerSecond = 0;
  /** How far the next edge truly lies after `nextEdgeNs`, in units of 1 / `edgesPerSecond` ns. */
  private fraction = 0;
  /** Half a period, in nanoseconds and in those units, so that a single edge needs no division. */
  private halfPeriodNs = 0;
  private halfPeriodRest = 0;

  get hz(): number {
    return this.edgesPerSecond / 2;
  }

  copy(): Oscillator {
    return Object.assign(new Oscillator(), this);
  }

  /** 0 stops it. A half period under way ends as planned; from rest, the first edge comes half a period from now. */
  tune(hz: number, nowNs: number): void {
    if (!(hz >= 0 && hz <= SECOND_NS / 2)) throw new RangeError(`a clock runs at 0 to 500 MHz, not ${hz} Hz`);
    const edgesPerSecond = Math.round(2 * hz);
    if (edgesPerSecond === this.edgesPerSecond) return;
    const wasStopped = this.edgesPerSecond === 0;
    this.edgesPerSecond = edgesPerSecond;
    this.fraction = 0;
    if (edgesPerSecond === 0) {
      this.nextEdgeNs = Number.POSITIVE_INFINITY;
      return;
    }
    this.halfPeriodNs = Math.floor(SECOND_NS / edgesPerSecond);
    this.halfPeriodRest = SECOND_NS % edgesPerSecond;
    if (wasStopped) {
      this.nextEdgeNs = nowNs;
      this.pass(1);
    }
  }

  /** How many edges come up to and including `timeNs`, or a batch of them if that is far off. */
  edgesUntil(timeNs: number): number {
    const span = (Math.floor(timeNs) - this.nextEdgeNs + 1) * this.edgesPerSecond - this.fraction;
    return span <= SECOND_NS && span > 0 ? 1 : Math.min(Math.ceil(span / SECOND_NS), MAX_EDGES);
  }

  /** Moves past so many edges, and returns the time of the last. */
  pass(edges: number): number {
    const { edgesPerSecond, nextEdgeNs } = this;
    if (edges === 1) {
      const carries = this.fraction + this.halfPeriodRest >= edgesPerSecond;
      this.nextEdgeNs += carries ? this.halfPeriodNs + 1 : this.halfPeriodNs;
      this.fraction += carries ? this.halfPeriodRest - edgesPerSecond : this.halfPeriodRest;
      return nextEdgeNs;
    }
    const total = this.fraction + edges * SECOND_NS;
    const whole = Math.floor(total / edgesPerSecond);
    this.nextEdgeNs += whole;
    this.fraction = total - whole * edgesPerSecond;
    return nextEdgeNs + Math.floor((total - SECOND_NS) / edgesPerSecond);
  }
}
