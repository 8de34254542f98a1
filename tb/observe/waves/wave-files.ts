import type { Sink } from '../../../sim/waves/byte-stream.ts';
import { nodeFiles, withFile } from '../../input/files/node.ts';
import { writeWhole } from '../../input/files/output-file.ts';
import { InputError, printable } from '../../input/input-error.ts';
import type { Waveforms } from './waveforms.ts';

/** The GTKWave view that stands beside a VCD. */
export function viewPathOf(vcdPath: string): string {
  // A save file has no way to escape these.
  if (printable(vcdPath) !== vcdPath || vcdPath.includes('"')) {
    throw new InputError('GTKWave cannot open a file with a quote or a control character in its name', {
      file: vcdPath,
    });
  }
  return `${vcdPath.replace(/\.vcd$/i, '')}.gtkw`;
}

/** Starts a file afresh. It is whole after every piece, and no descriptor stays open. */
export function appendingTo(file: string): Sink {
  const { fs } = nodeFiles();
  writeWhole(file, '');
  return (bytes) => withFile(file, 'write', () => fs.appendFileSync(file, bytes));
}

/** Writes the view of a VCD, and in a folder beside it the filters that name the states. */
export function writeView(vcdPath: string, waveforms: Waveforms): void {
  const { path } = nodeFiles();
  const viewPath = path.resolve(viewPathOf(path.resolve(vcdPath)));
  const filterFolder = viewPath.replace(/gtkw$/, 'filters');
  const { view, filters } = waveforms.view(path.resolve(vcdPath), filterFolder);
  for (const [name, text] of filters) writeWhole(path.join(filterFolder, name), text);
  writeWhole(viewPath, `[savefile] "${viewPath}"\n${view}`);
}
