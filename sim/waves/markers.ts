/** GTKWave centres each marker's name on it, and prints one name over another. This keeps them apart. */
import type { Marker } from './view.ts';

/** GTKWave has a marker for each letter. */
export const MARKER_LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

const LETTER_PIXELS = 6;
const MOST_JOINED = 4;
/** Without any name, GTKWave would print the marker's letter. */
const BLANK = ' ';

/** Markers that share a name, in the order of time. It stands on the one that matters most. */
interface Cluster {
  members: Marker[];
  bearer: Marker;
}

export interface Scale {
  /** The pixel of a time in the first window, and the window's width. */
  pixelOf(timeNs: number): number;
  pixels: number;
}

/** As many of the markers as GTKWave has room for, one an instant, under names that are legible at that scale. */
export function legibleMarkers(markers: Marker[], { pixelOf, pixels }: Scale): Marker[] {
  const instants = [...new Set(markers.map(({ timeNs }) => timeNs))].slice(0, MARKER_LETTERS.length);
  const shown = markers.filter(({ timeNs }) => instants.includes(timeNs));

  const extentOf = (cluster: Cluster) => {
    const [middle, half] = [pixelOf(cluster.bearer.timeNs), ((nameOf(cluster).length + 2) * LETTER_PIXELS) / 2];
    // A name at the window's edge is moved into it.
    const isInSight = middle >= 0 && middle <= pixels;
    const shift = isInSight ? Math.max(half - middle, 0) - Math.max(middle + half - pixels, 0) : 0;
    return { left: middle - half + shift, right: middle + half + shift, shift };
  };

  const clusters: Cluster[] = [];
  for (const marker of shown.toSorted((a, b) => a.timeNs - b.timeNs)) {
    let cluster = { members: [marker], bearer: marker };
    for (let last = clusters.at(-1); last && extentOf(last).right > extentOf(cluster).left; last = clusters.at(-1)) {
      const members = [...last.members, ...cluster.members];
      cluster = { members, bearer: shown.find((other) => members.includes(other)) ?? marker };
      clusters.pop();
    }
    clusters.push(cluster);
  }

  return instants.map((timeNs) => {
    const cluster = clusters.find(({ bearer }) => bearer.timeNs === timeNs);
    return { timeNs, name: cluster ? shifted(nameOf(cluster), extentOf(cluster).shift) : BLANK };
  });
}

function nameOf({ members, bearer }: Cluster): string {
  const names = [...new Set(members.map(({ name }) => name))];
  return names.length > MOST_JOINED ? `${bearer.name} and ${members.length - 1} more` : names.join(', ');
}

function shifted(name: string, pixels: number): string {
  const padding = BLANK.repeat(Math.ceil((2 * Math.abs(pixels)) / LETTER_PIXELS));
  return pixels > 0 ? padding + name : name + padding;
}
