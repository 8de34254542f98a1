import { batch, computed, effect, type Signal, signal } from '@preact/signals';
import { LogReader } from '../../../stimulus/recording/packed-log.ts';
import type { PageData, Recording } from '../../../stimulus/recording/recording.ts';
import type { Choices, Moment, Waves } from '../../protocol.ts';
import { findingsOf } from './findings.ts';
import { Navigator } from './navigator.ts';
import { Playback } from './playback.ts';
import { Playground } from './playground.ts';
import { Simulation } from './simulation.ts';
import { Timeline } from './timeline.ts';
import { WaveList } from './wave-list.ts';

export interface Props {
  session: Session;
}

/** All that the page shows, and the calls that keep it in step with the cursor. */
export class Session {
  readonly recording: Signal<Recording>;
  readonly simulation: Simulation;
  readonly timeline: Timeline;
  readonly playback: Playback;
  readonly waveList: WaveList;
  readonly navigator: Navigator;
  readonly playground?: Playground;
  readonly log = computed(() => new LogReader(this.recording.value.log));
  readonly findings = computed(() => findingsOf(this.recording.value));
  readonly moment = signal<Moment | undefined>(undefined);
  readonly waves = signal<Waves | undefined>(undefined);
  readonly choices = signal<Choices | undefined>(undefined);
  /** The width of the waves, in pixels. */
  readonly columns = signal(0);

  constructor(
    readonly page: PageData,
    workerUrl: string,
  ) {
    this.recording = signal(page.recording);
    this.simulation = new Simulation(workerUrl);
    this.timeline = new Timeline(computed(() => this.recording.value.excerpt));
    this.playback = new Playback(this.timeline);
    this.waveList = new WaveList(this.recording);
    this.navigator = new Navigator(this);
    this.playground =
      page.script && new Playground(page.script, page, new Simulation(workerUrl), (run) => this.open(run));
    this.open(page.recording);
    effect(() => this.askForMoment());
    effect(() => this.askForWaves());
  }

  /** The log's line numbers are those of the page's script. With `--after` they may be of the script that runs first. */
  get knowsLines(): boolean {
    return this.page.script !== undefined && !this.page.script.after;
  }

  /** A name for a file that is saved from the page. */
  fileName(ending: string): string {
    return `${this.page.file.replace(/^<(stdin)>$/, '$1').replace(/\.\w+$/, '')}.${ending}`;
  }

  /** Every run opens on its result. Nothing of the run before it stays on show. */
  private open(recording: Recording): void {
    for (const job of ['open', 'moment', 'waves'] as const) this.simulation.cancel(job);
    this.simulation.ask('open', { excerpt: recording.excerpt, font: this.page.font }, (choices) => {
      this.choices.value = choices;
    });
    batch(() => {
      this.recording.value = recording;
      this.moment.value = undefined;
      this.waves.value = undefined;
      this.timeline.reopen();
      this.navigator.goTo(recording.excerpt.toNs);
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
