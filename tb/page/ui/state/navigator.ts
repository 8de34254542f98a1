import { batch, computed, type ReadonlySignal, signal } from '@preact/signals';
import type { LogReader } from '../../../stimulus/recording/packed-log.ts';
import type { Recording } from '../../../stimulus/recording/recording.ts';
import type { Goal } from '../../protocol.ts';
import type { Playback } from './playback.ts';
import type { Simulation } from './simulation.ts';
import { StepQueue } from './step-queue.ts';
import { clamp, type Timeline } from './timeline.ts';
import { nameOf, type WaveList } from './wave-list.ts';

export type Unit = 'byte' | 'row' | 'dclk' | 'edge';

/** How many of each a window shows, after a step by one. */
const SHOWN = { strobes: 200, dclks: 40 };
/** For a run whose bus or scan has not moved. */
const USUAL_NS = { strobe: 1250, dclk: 2000, frame: 8e6 };

interface Parts {
  recording: ReadonlySignal<Recording>;
  log: ReadonlySignal<LogReader>;
  timeline: Timeline;
  playback: Playback;
  simulation: Simulation;
  waveList: WaveList;
}

const noneOf = (what: string, direction: number) => `There is no ${direction > 0 ? 'later' : 'earlier'} ${what}.`;

/** Every move of the cursor that the user asks for. Steps are taken in turn, and any other move drops those that wait. */
export class Navigator {
  readonly steps = new StepQueue();
  /** Why the last step went nowhere. */
  readonly notice = signal('');
  /** Tells entries of one instant apart. */
  private readonly chosenEntry = signal(-1);

  /** The entry of the log at the cursor or last before it, or -1. */
  readonly entry = computed(() => {
    const [log, chosen, cursorNs] = [this.parts.log.value, this.chosenEntry.value, this.parts.timeline.cursorNs.value];
    return log.entry(chosen).timeNs === cursorNs ? chosen : log.lastBy(cursorNs);
  });

  constructor(private readonly parts: Parts) {}

  get periods() {
    const { shortestStrobeNs, dclkNs, frameNs } = this.parts.recording.value.keyTimes;
    return {
      strobeNs: shortestStrobeNs ?? USUAL_NS.strobe,
      dclkNs: dclkNs ?? USUAL_NS.dclk,
      frameNs: frameNs ?? USUAL_NS.frame,
    };
  }

  goTo(timeNs: number, suitableWidthNs?: number): void {
    this.dropSteps();
    this.move(timeNs, suitableWidthNs);
  }

  /** The same, for something that happened on the bus. */
  goToTraffic(timeNs: number): void {
    this.goTo(timeNs, SHOWN.strobes * this.periods.strobeNs);
  }

  goToEntry(place: number): void {
    this.dropSteps();
    const { length } = this.parts.log.value;
    if (length > 0) this.moveToEntry(clamp(place, 0, length - 1));
  }

  /** Goes to where the glass first shows, whole, what the host had sent by that time. */
  goToPicture(timeNs: number): void {
    this.dropSteps();
    this.steps.add((done) => this.seek('frame', Math.max(timeNs, this.parts.timeline.run.value.fromNs), 1, done));
  }

  playOrPause(): void {
    this.dropSteps();
    this.parts.playback.toggle();
  }

  /** It waits for the steps before it. */
  mark(): void {
    this.steps.add((done) => {
      this.parts.timeline.mark();
      done();
    });
  }

  step(unit: Unit, direction: number): void {
    const { timeline, playback, waveList } = this.parts;
    const goal = unit === 'edge' ? waveList.chosen.value : unit;
    playback.pause();
    this.steps.add((done) => {
      if (goal === 'byte') this.stepByByte(direction, done);
      else if (goal) this.seek(goal, timeline.cursorNs.value, direction, done);
      else this.stay('Click a signal first, to step by its edges.', done);
    });
  }

  /** A step from the last byte goes on to the picture that it gives. */
  private stepByByte(direction: number, done: () => void): void {
    const [timeNs, entry, log] = [this.parts.timeline.cursorNs.value, this.entry.value, this.parts.log.value];
    const place = direction < 0 && log.entry(entry).timeNs < timeNs ? entry : entry + direction;
    if (place >= 0 && place < log.length) {
      this.moveToEntry(place);
      done();
    } else if (direction > 0 && timeNs === log.entry(entry).timeNs) {
      this.seek('frame', timeNs, direction, done);
    } else {
      this.stay(noneOf('byte', direction), done);
    }
  }

  private seek(goal: Goal, timeNs: number, direction: number, done: () => void): void {
    const { frameNs, dclkNs } = this.periods;
    const widthNs = goal === 'row' ? frameNs / 4 : goal === 'dclk' ? SHOWN.dclks * dclkNs : undefined;
    const what = typeof goal === 'object' ? `edge of ${nameOf(goal)}` : goal.replace('dclk', 'DCLK');
    this.parts.simulation.ask('step', { timeNs, goal, direction }, (foundNs) => {
      if (foundNs === null) return this.stay(noneOf(what, direction), done);
      this.move(foundNs, widthNs);
      done();
    });
  }

  private moveToEntry(place: number): void {
    batch(() => {
      this.chosenEntry.value = place;
      this.move(this.parts.log.value.entry(place).timeNs, SHOWN.strobes * this.periods.strobeNs);
    });
  }

  private move(timeNs: number, suitableWidthNs?: number): void {
    this.notice.value = '';
    this.parts.playback.pause();
    this.parts.timeline.moveTo(timeNs, suitableWidthNs);
  }

  private stay(notice: string, done: () => void): void {
    this.notice.value = notice;
    done();
  }

  private dropSteps(): void {
    this.notice.value = '';
    this.parts.simulation.cancel('step');
    this.steps.clear();
  }
}
