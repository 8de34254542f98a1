/** Answers the calls that guest/preload.c hands over. */
import { constants } from 'node:fs';
import type { Duplex } from 'node:stream';
import type { Bench } from '../../bench/bench.ts';
import { Clocks } from './clocks.ts';
import { type Call, Connection, caughtUp, Hangup } from './connection.ts';
import { type DeviceOptions, Devices } from './devices/devices.ts';
import { ERRNO, Errno, PASS, refuseIf } from './errno.ts';
import { postsIn } from './guest.ts';
import { OpenFiles } from './open-files.ts';
import { awaitsDescriptors, Outside } from './outside.ts';
import { absolutePath, Paths } from './paths.ts';
import { Posts } from './posts.ts';
import type { Processes } from './processes.ts';
import type { Timeline } from './timeline.ts';

/** What starting a process takes on a small Linux board (assumed). Shell scripts have no other pause. */
const PROCESS_START_NS = 5e6;
/** O_CREAT and O_EXCL. */
const MUST_BE_NEW = 0xc0;
/** The room that the program has for another path. */
const PATH_BYTES = 4096;

export interface KernelOptions extends DeviceOptions {
  /** A private folder. */
  folder: string;
  /** It learns of the process that makes each call. */
  processes: Processes;
}

export class Kernel {
  readonly devices: Devices;
  readonly posts: Posts;
  /** The programs that it has started. */
  readonly children = new Set<string>();
  /** The first path to the processor's registers that the program was refused. */
  withheld?: string;
  private readonly paths: Paths;
  private readonly clocks: Clocks;
  private readonly files: OpenFiles;
  private readonly outside = new Outside(() => this.options.processes.ids());

  constructor(
    private readonly bench: Bench,
    private readonly timeline: Timeline,
    private readonly options: KernelOptions,
  ) {
    this.paths = new Paths(options.folder);
    this.clocks = new Clocks(bench.timeNs);
    const timestampNs = (isRealTime: boolean) => this.clocks.timestampNs(isRealTime, bench.timeNs);
    this.devices = new Devices(bench, options, timestampNs, this.paths);
    this.posts = new Posts(postsIn(options.folder), timeline, () => this.devices.gpio.configuration);
    this.files = new OpenFiles(timeline, this.posts);
  }

  /** Serves one connection until it ends. Once the run is over, a call gets no answer. */
  async serve(stream: Duplex): Promise<void> {
    const { timeline, posts } = this;
    const connection = new Connection(stream, timeline.stir);
    timeline.stir();
    try {
      for (;;) {
        const call = await connection.nextCall();
        // A descriptor that was closed or written before this call must be seen to first.
        if (call.kind !== 'clock') await caughtUp();
        timeline.stir();
        this.options.processes.add(call.process);
        posts.take();
        if (timeline.isOver) continue;
        const result = await this.answer(call, connection).catch(asResult);
        timeline.advance();
        timeline.stir();
        posts.allow();
        if (!timeline.isOver) connection.return(result);
      }
    } catch (error) {
      if (!(error instanceof Hangup)) throw error;
    } finally {
      stream.destroy();
    }
  }

  private async answer(call: Call, connection: Connection): Promise<number | bigint> {
    const { bench, timeline, clocks, files, outside } = this;
    const { kind, thread, values } = call;
    timeline.heard(call);
    switch (kind) {
      case 'start':
        timeline.endPause(thread, false);
        timeline.advance(PROCESS_START_NS);
        return 0;
      case 'attach':
        outside.exclude([values[0]]);
        return files.attach(values[0], connection);
      case 'inner':
        outside.exclude(values);
        return 0;
      case 'read':
      case 'write':
      case 'ioctl':
        return files[kind](values, connection);
      case 'seek':
        return files.seek(values);
      case 'clock':
        return clocks.read(Number(values[0]), timeline.readClock()) ?? PASS;
      case 'sleep':
        await timeline.sleep(thread, clocks.endOf(values, bench.timeNs));
        return 0;
      case 'wait':
        return timeline.beginWait(thread, clocks.endOf(values, bench.timeNs));
      case 'slice':
        if (!(await outside.mayEnd(call, connection))) return timeline.nextSlice(thread, 'leads');
        return timeline.nextSlice(thread, awaitsDescriptors(call) ? 'real' : 'follows');
      case 'woke':
        return timeline.endPause(thread, values[0] !== 0n);
      case 'timer': {
        const isStopped = values[0] === 0n && values[1] === 0n;
        return timeline.setTimer(call.process, call.path, isStopped ? undefined : clocks.endOf(values, bench.timeNs));
      }
      default:
        return this.answerAboutPath(call, connection);
    }
  }

  private async answerAboutPath({ kind, process, values, path: given }: Call, connection: Connection): Promise<number> {
    const { paths } = this;
    const [folder, other, flags] = [Number(values[0]), values[1], Number(BigInt.asUintN(31, values[2]))];
    const path = absolutePath(given, process, folder);
    const replace = (standIn?: string, result = PASS) => {
      const bytes = Buffer.from(`${standIn}\0`);
      if (standIn === undefined || bytes.length > PATH_BYTES) return PASS;
      connection.poke(other, bytes);
      return result;
    };
    if (kind === 'run') {
      this.children.add(given.includes('/') ? path : given);
      return 0;
    }
    if (kind === 'list') return replace(paths.listing(path));
    if (kind === 'resolve') return replace(paths.canonical(path), 0);

    const found = paths.find(path);
    if (found?.kind === 'withheld' && kind === 'open') {
      if (/^\/dev\/(gpio)?mem/.test(found.name)) this.withheld ??= found.name;
      throw new Errno('ENOENT');
    }
    if (found?.kind !== 'device' || kind !== 'open') return replace(found?.standIn);
    refuseIf((flags & MUST_BE_NEW) === MUST_BE_NEW, 'EEXIST');
    refuseIf(flags & constants.O_DIRECTORY, 'ENOTDIR');
    return this.files.install(this.devices.open(found.name), connection, flags);
  }
}

function asResult(error: unknown): number {
  if (error instanceof Errno) return -ERRNO[error.code];
  throw error;
}
