/** The world beyond the program keeps real time, so a wait that it may end cannot be skipped as a sleep is. */
import { fstatSync, readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { attempt } from './attempt.ts';
import type { Call, Connection } from './connection.ts';

/** What a thread waits for, as guest/time.c numbers it. */
const AWAITED = { semaphore: 0n, pollList: 1n, epoll: 2n };
const POLL = { entryBytes: 8, mostEntries: 1024n };
/** The major number of /dev/null, /dev/urandom and their kin. */
const MEMORY_DEVICES = 1;

const statusOf = (process: number, descriptor: number | string) =>
  attempt(() => statSync(`/proc/${process}/fd/${descriptor}`));
const isSame = (one: Stats, other?: Stats) => one.dev === other?.dev && one.ino === other.ino;

export const awaitsDescriptors = ({ values }: Call) => values[0] !== AWAITED.semaphore;

export class Outside {
  /** Those that the program inherits. */
  private readonly standardStreams = [0, 1, 2].map((descriptor) => attempt(() => fstatSync(descriptor)));
  private readonly innerSockets = new Set<number>();

  constructor(private readonly processes: () => Iterable<number>) {}

  /** These sockets lead only to the program itself, or to us. */
  exclude(inodes: bigint[]): void {
    for (const inode of inodes) this.innerSockets.add(Number(inode));
  }

  /** A socket in any process counts, since what comes from it may be passed on to the thread that waits. */
  async mayEnd(wait: Call, via: Connection): Promise<boolean> {
    const [input] = this.standardStreams;
    const isInput = (status?: Stats) => status !== undefined && isSame(status, input);
    const awaited = await descriptorsOf(wait, via);
    if (awaited.some((descriptor) => isInput(statusOf(wait.process, descriptor)))) return true;
    return [...this.processes()].some((process) =>
      attempt(() => readdirSync(`/proc/${process}/fd`))?.some((name) => this.leadsOut(statusOf(process, name))),
    );
  }

  private leadsOut(status?: Stats): boolean {
    if (!status || this.standardStreams.some((stream) => isSame(status, stream))) return false;
    if (status.isSocket()) return !this.innerSockets.has(status.ino);
    return status.isCharacterDevice() && status.rdev >> 8 !== MEMORY_DEVICES;
  }
}

async function descriptorsOf({ process, values: [awaited, place, count] }: Call, via: Connection): Promise<number[]> {
  if (awaited === AWAITED.epoll) {
    const description = attempt(() => readFileSync(`/proc/${process}/fdinfo/${place}`, 'utf8')) ?? '';
    return Array.from(description.matchAll(/^tfd: *(\d+)/gm), ([, descriptor]) => Number(descriptor));
  }
  const length = awaited === AWAITED.pollList && count > 0n && count <= POLL.mostEntries ? Number(count) : 0;
  const list = await via.peek(place, length * POLL.entryBytes);
  return Array.from({ length }, (_, at) => list.readInt32LE(at * POLL.entryBytes));
}
