/** Runs a Linux program whose devices lead to a bench. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { Bench } from '../../bench/bench.ts';
import { keepReads } from '../../bench/keep-reads.ts';
import { InputError } from '../../input/input-error.ts';
import type { Connections } from '../pin-map.ts';
import { TrafficWatch } from '../traffic/traffic-watch.ts';
import { caughtUp } from './connection.ts';
import type { DeviceOptions } from './devices/devices.ts';
import { makePrivateFolder, prepareGuest, socketIn } from './guest.ts';
import { Kernel } from './kernel.ts';
import { Processes } from './processes.ts';
import { Timeline } from './timeline.ts';

/** How long children that the program has left behind may go on, in chip time, unless `--for` says. */
const AFTERMATH_NS = 1e9;
/** In real time: for a program to come to a pause, to tidy up after Ctrl-C, and to die of SIGTERM. */
const PATIENCE_MS = { pause: 200, interrupt: 3000, terminate: 200, poll: 5 };
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

export interface ProgramOptions extends DeviceOptions {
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
    bench.wait(leadInNs);
    this.folder = makePrivateFolder();
    this.timeline = new Timeline(bench, bench.timeNs + (forNs ?? Number.POSITIVE_INFINITY));
    this.kernel = new Kernel(bench, this.timeline, {
      ...options,
      folder: this.folder,
      processes: this.processes,
    });
  }

  async run(): Promise<Ending> {
    const { bench, kernel, options } = this;
    const watch = new TrafficWatch(bench, {
      name: 'the program',
      wiring: options.connections,
      lines: () => kernel.devices.gpio.record,
      advice: () => this.advice(),
    });
    keepReads(bench);
    const server = createServer({ allowHalfOpen: true }, (socket) => this.accept(socket));
    for (const signal of SIGNALS) process.on(signal, this.interrupt);
    try {
      await once(server.listen(socketIn(this.folder)), 'listening');
      await this.start();
      const ending = await this.follow();
      watch.judge();
      return ending;
    } catch (error) {
      const isEndless = error instanceof InputError && error.message.includes('--max-time');
      throw isEndless ? new InputError(`${error.message}, and --for ends the program sooner`) : error;
    } finally {
      await this.stop();
      for (const signal of SIGNALS) process.off(signal, this.interrupt);
      for (const socket of this.sockets) socket.destroy();
      server.close();
      rmSync(this.folder, { recursive: true, force: true });
    }
  }

  /** It gets a session of its own, so that it hears of Ctrl-C once, and from us. */
  private async start(): Promise<void> {
    const { file, command, output, forNs } = this.options;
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
      if (forNs === undefined) timeline.endNs = Math.min(timeline.endNs, this.bench.timeNs + AFTERMATH_NS);
      timeline.stir();
      timeline.look();
    });
  }

  private async follow(): Promise<Ending> {
    const { timeline } = this;
    while (!timeline.isOver && !this.fault) {
      if (this.interruptedMs && performance.now() - this.interruptedMs > PATIENCE_MS.interrupt) break;
      const threads = this.processes.threads();
      this.passOnSignal();
      if (threads.size > 0) await timeline.pass(threads);
      else {
        // Its last bytes, its exit status, or the first call of an orphan may be on their way.
        await delay(PATIENCE_MS.poll).then(caughtUp);
        if (this.exit && this.processes.threads().size === 0) break;
      }
    }
    if (this.fault) throw this.fault;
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

  private async stop(): Promise<void> {
    const { processes } = this;
    this.timeline.endNs = 0;
    processes.signal('SIGTERM');
    const deadlineMs = performance.now() + PATIENCE_MS.terminate;
    while (processes.threads().size > 0 && performance.now() < deadlineMs) await delay(PATIENCE_MS.poll);
    processes.signal('SIGKILL');
  }

  private accept(socket: Socket): void {
    this.sockets.add(socket.on('close', () => this.sockets.delete(socket)));
    this.kernel.serve(socket).catch((error) => {
      this.fault ??= error;
    });
  }

  private advice(): string {
    const { devices, withheld } = this.kernel;
    const refusal = withheld && `It tried ${withheld}, which is not served; use /dev/gpiochipN or RPi.GPIO`;
    return devices.advice() ?? refusal ?? 'Check --bus and --map. A child that is statically linked is not heard';
  }
}
