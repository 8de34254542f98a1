import type { FstSink } from '../../../sim/waves/fst/fst-writer.ts';
import { gtkwFiles } from '../../../sim/waves/gtkw.ts';
import type { Sink } from '../../../sim/waves/recorder.ts';
import type { View } from '../../../sim/waves/view.ts';
import type { Board } from '../../board/board.ts';
import { nodeFiles, withFile } from '../../input/files/node.ts';
import { writeWhole } from '../../input/files/output-file.ts';
import { InputError, printable } from '../../input/input-error.ts';
import type { Diagnostics } from '../diagnostics.ts';
import { refuseSavedView, writeView } from './saved-views.ts';
import { WAVE_FORMATS, type WaveFormatName, Waveforms, type WaveOptions } from './waveforms.ts';

export interface WaveTargets {
  /** A file for the waveforms, which gets its `.gtkw` views beside it; or a function that receives the VCD. */
  vcd?: string | Sink;
  /** The same as FST, which is far smaller. It needs Node. */
  fst?: string | Sink;
}

export interface WaveFile {
  format: WaveFormatName;
  path: string;
}

const ENDING = /\.(vcd|fst)$/i;

/** The GTKWave views that stand beside a waveform file. */
export const viewPathOf = (path: string) => `${path.replace(ENDING, '')}.gtkw`;
export const overviewPathOf = (path: string) => `${path.replace(ENDING, '')}.overview.gtkw`;

const filterFolderOf = (path: string) => `${path.replace(ENDING, '')}.filters`;

/** The files beside a waveform file that `writeViews` may write: every view, and the filters that are there. */
export function companionsOf(path: string): string[] {
  const { fs, path: paths } = nodeFiles();
  const folder = filterFolderOf(path);
  const isFolder = fs.existsSync(folder) && fs.statSync(folder).isDirectory();
  const filters = isFolder ? withFile(folder, 'read', () => fs.readdirSync(folder)) : [];
  const filterPaths = filters.filter((name) => name.endsWith('.txt')).map((name) => paths.join(folder, name));
  return [viewPathOf(path), overviewPathOf(path), ...filterPaths];
}

/** Refuses a name under which GTKWave could not open the file. */
export function checkWaveFile({ format, path }: WaveFile): WaveFile {
  const where = { file: path };
  // A save file has no way to escape these.
  if (printable(path) !== path || path.includes('"')) {
    throw new InputError('GTKWave cannot open a file with a quote or a control character in its name', where);
  }
  const ending = ENDING.exec(path)?.[1].toLowerCase() ?? format;
  if (ending !== format) {
    const advice = `end it in .${format}, or ask for ${ending.toUpperCase()}`;
    throw new InputError(`GTKWave cannot open ${format.toUpperCase()} under this name; ${advice}`, where);
  }
  return { format, path };
}

/** Starts the waveforms that a bench's options ask for, if any, and lists those that go to files. */
export function startWaveforms(board: Board, diagnostics: Diagnostics, options: WaveTargets & WaveOptions) {
  const files = WAVE_FORMATS.flatMap((format) => {
    const path = options[format];
    return path && typeof path === 'string' ? [checkWaveFile({ format, path })] : [];
  });
  if (files.length > 1 && files[0].path === files[1].path) {
    throw new InputError('the VCD and the FST cannot share one file', { file: files[0].path });
  }
  const sinkOf = (to?: string | Sink) => (typeof to === 'string' ? appendingTo(to) : to);
  const [vcd, fst] = [sinkOf(options.vcd || undefined), sinkOf(options.fst || undefined)];
  return { files, waveforms: vcd || fst ? new Waveforms(board, diagnostics, { vcd, fst }, options) : undefined };
}

/** Starts a file afresh. It is whole after every piece, and no descriptor stays open. */
export function appendingTo(file: string): FstSink {
  const { fs } = nodeFiles();
  refuseSavedView(file);
  writeWhole(file, '');
  const opened = (flag: string) => (bytes: Uint8Array) =>
    withFile(file, 'write', () => fs.writeFileSync(file, bytes, { flag }));
  return Object.assign(opened('a'), fs.statSync(file).isFile() ? { rewriteStart: opened('r+') } : {});
}

/**
 * Writes both views of each file. Where a VCD and an FST would share them, they are the FST's. Returns the views that
 * the user has saved, which are kept.
 */
export function writeViews(files: WaveFile[], waveforms: Waveforms): string[] {
  if (files.length === 0) return [];
  const { resolve } = nodeFiles().path;
  const [view, overview] = [waveforms.view(), waveforms.overview()];
  return [...new Map(files.map((file) => [viewPathOf(resolve(file.path)), file])).values()].flatMap((file) =>
    writeViewsOf(file, waveforms, { [viewPathOf(file.path)]: view, [overviewPathOf(file.path)]: overview }),
  );
}

/** The same for one file and any views, by path. A VCD gets the filters that name the states, in a folder beside it. */
export function writeViewsOf({ format, path }: WaveFile, { traces }: Waveforms, views: Record<string, View>): string[] {
  const { resolve, join } = nodeFiles().path;
  const folder = filterFolderOf(resolve(path));
  const options = { dumpPath: resolve(path), filterFolder: format === 'vcd' ? folder : undefined, traces };
  const made = Object.entries(views).map(([name, view]) => ({ name, ...gtkwFiles(view, options) }));
  for (const [name, text] of new Map(made.flatMap(({ filters }) => [...filters]))) writeWhole(join(folder, name), text);
  return made.filter(({ name, view }) => !writeView(resolve(name), view)).map(({ name }) => name);
}
