/** `--html`: the run, put into the page that the build has made. */

import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import type { Output } from '../input/files/output-file.ts';
import { shippedFile } from '../input/files/shipped.ts';
import { InputError } from '../input/input-error.ts';
import { shellWord } from '../input/shell-word.ts';
import { pack } from '../stimulus/recording/pack.ts';
import type { PageData, ScriptSource } from '../stimulus/recording/recording.ts';
import { RunRecorder } from '../stimulus/recording/run-recorder.ts';
import type { RunOptions, RunResult } from '../stimulus/run.ts';
import { selfContained } from '../stimulus/script/read-setup.ts';
import { failingSeverity, type RunFlags } from './flags.ts';
import type { Job } from './job.ts';
import { paint } from './report.ts';

/** Makes the run of a job, and records it for the page. */
export function startPage(file: Output, job: Job, options: RunOptions, flags: RunFlags, isChecked: boolean) {
  const template = readTemplate();
  const recorder = new RunRecorder(job, options, { file: file.name });
  return {
    run: recorder.run,
    /** Returns the line that tells the user of it. */
    finish(result: RunResult): string[] {
      const recording = recorder.finish(result);
      const data = { file: basename(job.file), recording, font: job.options.font, color: flags.color, isChecked };
      file.write(fillPage(template, { ...data, script: sourceOf(job, flags) }));
      return file.isRegular ? [`Open the page in a browser: ${paint().bold(pathToFileURL(file.name).href)}`] : [];
    },
  };
}

/** Nothing that the user wrote can become markup: it is escaped, or lies within base64. */
function fillPage(template: string, data: PageData): string {
  const fields: Record<string, string> = {
    file: escaped(data.file),
    glass: escaped(data.recording.result.text.join('\n')),
    data: deflateSync(Buffer.concat(pack(data)), { level: 9 }).toString('base64'),
  };
  return template.replace(/\{\{run\.(\w+)\}\}/g, (_, name) => fields[name]);
}

const escaped = (text: string) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function readTemplate(): string {
  const path = shippedFile('page.html');
  if (!existsSync(path)) throw new InputError('--html needs the built page; run "npm run build"');
  return readFileSync(path, 'utf8');
}

function sourceOf({ file, script }: Job, flags: RunFlags): ScriptSource | undefined {
  if (!script) return undefined;
  const { font, ...options } = script.options;
  const after = script.after && { text: selfContained(script.after), file: basename(`${script.after.file}`) };
  const span = { fromNs: flags.from, toNs: flags.to };
  return {
    text: selfContained({ file, text: script.text }),
    options: { ...options, ...span, expect: flags.expect },
    after,
    failOn: failingSeverity(flags),
    otherFlags: otherFlagsOf(flags),
  };
}

/** A page may be passed on, so it names files without their folders. */
function otherFlagsOf({ after, font = [], busy, externalClock, maxTime }: RunFlags): string[] {
  const flags = [
    ['--after', after && basename(after)],
    ...font.map((file) => ['--font', basename(file)]),
    ['--busy', busy],
    ['--external-clock', externalClock && `${externalClock}Hz`],
    ['--max-time', maxTime && `${maxTime / 1e9}s`],
  ];
  return flags.flatMap(([flag, value]) => (value ? `${flag} ${shellWord(value)}` : []));
}
