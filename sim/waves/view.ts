/** What to show of a waveform, as plain data that any viewer can follow. */

export type Radix = 'hex' | 'decimal' | 'binary' | 'text' | 'analog';
export type Color = 'red' | 'orange' | 'yellow';

export interface ViewRow {
  /** One trace; or several of one bit, which make one number, top bit first; or none, for a line of text. */
  paths: string[];
  /** Default: the last name of the path. */
  label?: string;
  /** Default: the names of its states if it has any, else hex. */
  radix?: Radix;
  color?: Color;
  /** Only this bit of the trace. */
  bit?: number;
  /** The height of an analog row. Default 2. */
  lines?: number;
}

export interface ViewGroup {
  title: string;
  isOpen: boolean;
  rows: ViewRow[];
}

export interface Marker {
  timeNs: number;
  name: string;
}

export interface View {
  groups: ViewGroup[];
  /** The time that fills the window at first. */
  fromNs: number;
  toNs: number;
  /** Those that matter most come first. */
  markers: Marker[];
}
