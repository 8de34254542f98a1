import { batch, type ReadonlySignal, type Signal, signal } from '@preact/signals';
import type { Span } from '../../../observe/waves/opening.ts';

const NARROWEST_NS = 20;
/** The window may pass the ends of the run by this share of itself, so that a cursor there is in sight. */
const OVERHANG = 0.02;
/** A run up to this long opens whole. A longer one would take a while, so it opens on its last frames. */
const SHORT_RUN_NS = 1.5e9;
const LAST_FRAMES_NS = 40e6;

export const widthOf = ({ fromNs, toNs }: Span) => toNs - fromNs;
export const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));

/** The one time cursor, a marker to measure from, and the window of the waves, which follows the cursor. */
export class Timeline {
  readonly cursorNs: Signal<number>;
  readonly markerNs = signal<number | undefined>(undefined);
  readonly window: Signal<Span>;
  /** Until the user zooms, each kind of move picks a width that suits it. */
  private hasZoomed = false;

  constructor(readonly run: ReadonlySignal<Span>) {
    this.cursorNs = signal(run.value.toNs);
    this.window = signal(this.firstWindow());
  }

  /** For another run. A zoom that the user has chosen is kept. */
  reopen(): void {
    this.markerNs.value = undefined;
    if (this.hasZoomed) this.panTo(this.window.value.fromNs);
    else this.window.value = this.firstWindow();
  }

  /** Puts the marker at the cursor, or takes it away if it is there. */
  mark(): void {
    this.markerNs.value = this.markerNs.value === this.cursorNs.value ? undefined : this.cursorNs.value;
  }

  /** The part of the run that lies in the window. */
  get shown(): Span {
    const [run, window] = [this.run.value, this.window.value];
    return { fromNs: Math.max(window.fromNs, run.fromNs), toNs: Math.min(window.toNs, run.toNs) };
  }

  moveTo(timeNs: number, suitableWidthNs?: number, shareBefore = 1 / 2): void {
    const cursorNs = clamp(Math.round(timeNs), this.run.value.fromNs, this.run.value.toNs);
    const window = this.window.value;
    const widthNs = widthOf(this.fitted(0, (!this.hasZoomed && suitableWidthNs) || widthOf(window)));
    const isInSight = cursorNs >= window.fromNs && cursorNs <= window.toNs;
    batch(() => {
      this.cursorNs.value = cursorNs;
      if (!isInSight || widthNs !== widthOf(window))
        this.window.value = this.fitted(cursorNs - shareBefore * widthNs, widthNs);
    });
  }

  /** Multiplies the window's width, and keeps one time where it is on the screen. */
  zoom(factor: number, aboutNs = this.cursorNs.value): void {
    const window = this.window.value;
    const widthNs = widthOf(this.fitted(0, widthOf(window) * factor));
    const share = (aboutNs - window.fromNs) / widthOf(window);
    this.hasZoomed = true;
    this.window.value = this.fitted(aboutNs - (share < 0 || share > 1 ? 1 / 2 : share) * widthNs, widthNs);
  }

  showAll(): void {
    this.hasZoomed = false;
    this.window.value = this.fitted(0, Number.POSITIVE_INFINITY);
  }

  panTo(fromNs: number): void {
    this.window.value = this.fitted(fromNs, widthOf(this.window.value));
  }

  private firstWindow(): Span {
    const run = this.run.value;
    return this.fitted(run.toNs, widthOf(run) > SHORT_RUN_NS ? LAST_FRAMES_NS : Number.POSITIVE_INFINITY);
  }

  private fitted(fromNs: number, wantedNs: number): Span {
    const run = this.run.value;
    const widthNs = Math.round(Math.max(NARROWEST_NS, Math.min(wantedNs, widthOf(run) / (1 - 2 * OVERHANG))));
    const startNs = Math.round(clamp(fromNs, run.fromNs - OVERHANG * widthNs, run.toNs - (1 - OVERHANG) * widthNs));
    return { fromNs: startNs, toNs: startNs + widthNs };
  }
}
