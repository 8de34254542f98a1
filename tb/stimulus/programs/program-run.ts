/** Runs a Linux program whose devices lead to a bench. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { Bench } from '../../bench/bench.ts';
import { keepReads } from '../../bench/keep-reads.ts';
import { InputError } from '../../input/input-error.ts';
import { HostBoard } from '../host-board/host-board.ts';
import type { HostBoardPlan } from '../host-board/plan.ts';
import type { Connections } from '../pin-map.ts';
import { TrafficWatch } from '../traffic/traffic-watch.ts';
import { adviceFor } from './advice.ts';
import { caughtUp } from './connection.ts';
import type { DeviceOptions } from './devices/devices.ts';
import { inPrivateFolder, makePrivateFolder, prepareGuest, socketIn } from './guest.ts';
import { Kernel } from './kernel.ts';
import { Processes } from './processes.ts';
import { Timeline } from './timeline.ts';

/** How long children that the program has left behind may go on, in chip time, unless `--for` says. */
const AFTERMATH_NS = 1e9;
/** In real time: for a program to come to a pause, to tidy up after Ctrl-C, and for its last calls to arrive. */
const PATIENCE_MS = { pause: 200, interrupt: 3000, poll: 5 };
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export interface ProgramOptions extends Omit<DeviceOptions, 'hostBoard'> {
  plan: HostBoardPlan;
  /** The program's file, its name and its arguments. */
  file: string;
  command: string[];
  connections: Connections;
  forNs?: number;
  /** Default: the chip's wait after power-on, since a board takes longer than that to boot. */
  leadInNs?: number;
  /** The descriptor that the program's standard output goes to. With `ignore` it has no standard streams at all. */
  output: number | 'ignore';
}

export interface Ending {
  /** The program ended by itself, its time was up, or the user interrupted it. */
  endedBy: 'exit' | 'time' | 'interrupt';
  exitCode?: number;
  signal?: string;
}

export class ProgramRun {
  private readonly processes = new Processes();
  private readonly sockets = new Set<Socket>();
  private readonly folder: string;
  private readonly timeline: Timeline;
  private readonly kernel: Kernel;
  private exit?: Omit<Ending, 'endedBy'>;
  private interruptedMs?: number;
  private unsentSignal?: NodeJS.Signals;
  private fault?: unknown;

  constructor(
    private readonly bench: Bench,
    private readonly options: ProgramOptions,
  ) {
    const { forNs, leadInNs = Math.max(bench.board.profile.powerOnNs - bench.timeNs, 0) } = options;
    bench.board.checkTime(bench.timeNs + leadInNs + (forNs ?? 0));
    const hostBoard = new HostBoard(bench, options.plan, bench.timeNs + leadInNs);
    bench.wait(leadInNs);
    const endNs = bench.timeNs + (forNs ?? Number.POSITIVE_INFINITY);
    this.timeline = new Timeline(bench, endNs, (afterNs) => hostBoard.nextChangeNs(afterNs));
    this.folder = makePrivateFolder();
    const { folder, processes, timeline } = this;
    try {
      this.kernel = inPrivateFolder(() => new Kernel(bench, timeline, { ...options, hostBoard, folder, processes }));
    } catch (error) {
      rmSync(folder, { recursive: true });
      throw error;
    }
  }

  /** A likely cause of the run's warnings. */
  hint(): string | undefined {
    const isTooFast = this.bench.diagnostics.all.some(({ code }) => code === 'bus-timing');
    if (!isTooFast || !this.kernel.devices.usedDefaultSpiSpeed) return undefined;
    return 'The program set no SPI speed, and a Raspberry Pi starts at 125 MHz; set one, or give --clock';
  }

  async run(): Promise<Ending> {
    const { bench, kernel, options } = this;
    const watch = new TrafficWatch(bench, {
      name: 'the program',
      wiring: options.connections,
      lines: () => kernel.devices.gpio.record,
      advice: () => adviceFor(kernel, options.file, bench.board.connector.bus),
    });
    keepReads(bench);
    const server = createServer({ allowHalfOpen: true }, (socket) => this.accept(socket));
    for (const signal of SIGNALS) process.on(signal, this.interrupt);
    try {
      await once(server.listen(socketIn(this.folder)), 'listening').catch((error) =>
        inPrivateFolder(() => {
          throw error;
        }),
      );
      await this.start();
      const ending = await this.follow();
      watch.judge();
      return ending;
    } catch (error) {
      const isEndless = error instanceof InputError && error.message.includes('--max-time');
      throw isEndless ? new InputError(`${error.message}, and --for ends the program sooner`) : error;
    } finally {
      this.timeline.endNs = 0;
      await this.processes.end();
      for (const signal of SIGNALS) process.off(signal, this.interrupt);
      for (const socket of this.sockets) socket.destroy();
      server.close();
      kernel.posts.close();
      rmSync(this.folder, { recursive: true, force: true });
    }
  }

  /** It gets a session of its own, so that it hears of Ctrl-C once, and from us. */
  private async start(): Promise<void> {
    const { file, command, output } = this.options;
    const env = prepareGuest(this.folder);
    const { timeline } = this;
    let child: ChildProcess;
    try {
      child = spawn(file, command.slice(1), {
        argv0: command[0],
        env,
        stdio: output === 'ignore' ? output : [0, output, 2],
        detached: true,
      });
      await once(child, 'spawn');
    } catch (error) {
      throw new InputError(`it cannot be started: ${(error as NodeJS.ErrnoException).code}`, { file });
    }
    this.processes.add(child.pid as number);
    child.on('exit', (exitCode, signal) => {
      this.exit = signal ? { signal } : { exitCode: exitCode ?? 0 };
      timeline.stir();
      timeline.look();
    });
  }

  private async follow(): Promise<Ending> {
    const { timeline, bench, options } = this;
    const { posts } = this.kernel;
    while (!timeline.isOver && !this.fault) {
      posts.take();
      if (this.exit && options.forNs === undefined)
        timeline.endNs = Math.min(timeline.endNs, bench.timeNs + AFTERMATH_NS);
      posts.allow();
      if (this.interruptedMs && performance.now() - this.interruptedMs > PATIENCE_MS.interrupt) break;
      const threads = this.processes.threads();
      this.passOnSignal();
      if (threads.size > 0) await timeline.pass(threads, posts.take);
      else {
        // Its last bytes, its exit status, or the first call of an orphan may be on their way.
        await delay(PATIENCE_MS.poll).then(caughtUp);
        if (this.exit && this.processes.threads().size === 0) break;
      }
    }
    if (this.fault) throw this.fault;
    posts.take();
    return { endedBy: this.interruptedMs ? 'interrupt' : this.exit ? 'exit' : 'time', ...this.exit };
  }

  /** The program may tidy up, and reach the module as it does. A second signal ends it at once. */
  private readonly interrupt = (signal: NodeJS.Signals): void => {
    if (this.interruptedMs) this.timeline.endNs = 0;
    this.interruptedMs = performance.now();
    this.unsentSignal = signal;
    this.timeline.look();
  };

  /**
   * A program misses a signal that comes on its way into a wait, and its calls to us make that way long. So the signal
   * is held back until the wait has begun.
   */
  private passOnSignal(): void {
    const { processes, timeline, unsentSignal, interruptedMs = 0 } = this;
    if (!unsentSignal) return;
    // The kernel gives a signal to the first thread, which has its process's number.
    const threads = [...processes.ids()];
    const isDue = performance.now() - interruptedMs > PATIENCE_MS.pause;
    if (!isDue && !threads.every((thread) => timeline.isPaused(thread))) return;
    this.unsentSignal = undefined;
    processes.signal(unsentSignal);
    for (const thread of threads) timeline.breakPause(thread);
    timeline.stir();
  }

  private accept(socket: Socket): void {
    this.sockets.add(socket.on('close', () => this.sockets.delete(socket)));
    this.kernel.serve(socket).catch((error) => {
      this.fault ??= error;
    });
  }
}
