import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Design, toVerilog, type VerilogOptions } from '../../sim/index.ts';

const INSTALL =
  'sudo apt-get install iverilog verilator yosys nextpnr-ice40 fpga-icestorm gtkwave xvfb xauth g++ make time';

export interface Outcome {
  ok: boolean;
  /** Standard output, then standard error. */
  output: string;
}

/** A fresh directory below `build/` in which Verilog tools are run. It is kept, to look into after a failure. */
export class Workspace {
  readonly directory: string;

  constructor(name: string) {
    this.directory = join(process.cwd(), 'build', name);
    rmSync(this.directory, { recursive: true, force: true });
    mkdirSync(this.directory, { recursive: true });
  }

  write(file: string, text: string | Uint8Array): string {
    const path = join(this.directory, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return file;
  }

  read(file: string): string {
    return this.readBytes(file).toString();
  }

  readBytes(file: string): Buffer {
    return readFileSync(join(this.directory, file));
  }

  newFolder(prefix: string): string {
    return basename(mkdtempSync(join(this.directory, `${prefix}-`)));
  }

  remove(folder: string): void {
    rmSync(join(this.directory, folder), { recursive: true });
  }

  /** Writes a design's Verilog and returns the names of the `.v` files. */
  export(design: Design, options?: VerilogOptions): string[] {
    const files = toVerilog(design, {
      definesFile: true,
      ...options,
      readSource: (file) => readFileSync(file, 'utf8'),
    });
    return [...files].map(([file, text]) => this.write(file, text)).filter((file) => file.endsWith('.v'));
  }

  attempt(tool: string, ...args: string[]): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      execFile(tool, args, { cwd: this.directory, maxBuffer: 2 ** 28 }, (error, stdout, stderr) => {
        if (error?.code === 'ENOENT') reject(new Error(`${tool} is not installed. On Debian: ${INSTALL}`));
        else resolve({ ok: !error, output: stdout + stderr });
      });
    });
  }

  /** Returns what the tool printed, or throws it. */
  async run(tool: string, ...args: string[]): Promise<string> {
    const { ok, output } = await this.attempt(tool, ...args);
    if (!ok) throw new Error(`${tool} failed in ${this.directory}:\n${output.slice(-4000)}`);
    return output;
  }
}
