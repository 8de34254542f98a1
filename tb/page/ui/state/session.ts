import { batch, computed, effect, type Signal, signal } from '@preact/signals';
import { LogReader } from '../../../stimulus/recording/packed-log.ts';
import type { PageData, Recording } from '../../../stimulus/recording/recording.ts';
import type { Choices, Moment, ScanUnit, Waves } from '../../protocol.ts';
import { Playback } from './playback.ts';
import { Playground } from './playground.ts';
import type { Simulation } from './simulation.ts';
import { clamp, Timeline } from './timeline.ts';
import { WaveList } from './wave-list.ts';

export type Unit = ScanUnit | 'byte';

/** How many of each a window shows, after a step by one. */
const SHOWN = { strobes: 200, dclks: 40 };
/** For a run whose bus or scan has not moved. */
const USUAL_NS = { strobe: 1250, dclk: 2000, frame: 8e6 };

export interface Props {
  session: Session;
}

/** All that the page shows, and the calls that keep it in step with the cursor. */
export class Session {
  readonly recording: Signal<Recording>;
  readonly timeline: Timeline;
  readonly playback: Playback;
  readonly waveList: WaveList;
  readonly playground?: Playground;
  readonly log = computed(() => new LogReader(this.recording.value.log));
  readonly moment = signal<Moment | undefined>(undefined);
  readonly waves = signal<Waves | undefined>(undefined);
  readonly choices = signal<Choices | undefined>(undefined);
  /** The width of the waves, in pixels. */
  readonly columns = signal(0);
  /** Tells entries of one instant apart. */
  private readonly chosenEntry = signal(-1);

  /** The entry of the log at the cursor or last before it, or -1. */
  readonly entry = computed(() => {
    const [log, chosen, cursorNs] = [this.log.value, this.chosenEntry.value, this.timeline.cursorNs.value];
    return log.entry(chosen).timeNs === cursorNs ? chosen : log.lastBy(cursorNs);
  });

  constructor(
    readonly page: PageData,
    readonly simulation: Simulation,
  ) {
    this.recording = signal(page.recording);
    this.timeline = new Timeline(computed(() => this.recording.value.excerpt));
    this.playback = new Playback(this.timeline);
    this.waveList = new WaveList(this.recording);
    this.playground = page.script && new Playground(page.script, page.file, simulation, (run) => this.open(run));
    this.open(page.recording);
    effect(() => this.askForMoment());
    effect(() => this.askForWaves());
  }

  /** The log's line numbers are those of the page's script. With `--after` they may be of the script that runs first. */
  get knowsLines(): boolean {
    return this.page.script !== undefined && !this.page.script.after;
  }

  /** Stops playing, and moves the cursor. */
  goTo(timeNs: number, suitableWidthNs?: number): void {
    this.playback.pause();
    this.timeline.moveTo(timeNs, suitableWidthNs);
  }

  /** The same, for something that happened on the bus. */
  goToTraffic(timeNs: number): void {
    this.goTo(timeNs, SHOWN.strobes * (this.recording.value.keyTimes.shortestStrobeNs ?? USUAL_NS.strobe));
  }

  goToEntry(place: number): void {
    const log = this.log.value;
    if (log.length === 0) return;
    batch(() => {
      this.chosenEntry.value = clamp(place, 0, log.length - 1);
      this.goToTraffic(log.entry(this.chosenEntry.value).timeNs);
    });
  }

  step(unit: Unit, direction: number): void {
    const [timeNs, entry, log] = [this.timeline.cursorNs.value, this.entry.value, this.log.value];
    if (unit === 'byte') {
      const place = direction < 0 && log.entry(entry).timeNs < timeNs ? entry : entry + direction;
      if (place >= 0 && place < log.length) this.goToEntry(place);
      return;
    }
    const { dclkNs = USUAL_NS.dclk, frameNs = USUAL_NS.frame } = this.recording.value.keyTimes;
    const widthNs = unit === 'row' ? frameNs / 4 : SHOWN.dclks * dclkNs;
    this.simulation.ask('step', { timeNs, unit, direction }, (foundNs) => this.goTo(foundNs, widthNs));
  }

  /** A cursor at the end of the last run stays at the end. */
  private open(recording: Recording): void {
    const { timeline } = this;
    const wasAtEnd = timeline.cursorNs.value === timeline.run.value.toNs;
    this.simulation.ask('open', { excerpt: recording.excerpt, font: this.page.font }, (choices) => {
      this.choices.value = choices;
    });
    batch(() => {
      this.recording.value = recording;
      timeline.panTo(timeline.window.value.fromNs);
      timeline.moveTo(wasAtEnd ? recording.excerpt.toNs : timeline.cursorNs.value);
    });
  }

  private askForMoment(): void {
    const request = { timeNs: this.timeline.cursorNs.value, rows: this.waveList.rows.value };
    this.simulation.ask('moment', request, (moment) => {
      this.moment.value = moment;
    });
  }

  private askForWaves(): void {
    const request = { ...this.timeline.shown, columns: this.columns.value, rows: this.waveList.rows.value };
    if (request.columns === 0) return;
    this.simulation.ask('waves', request, (waves) => {
      this.waves.value = waves;
    });
  }
}
