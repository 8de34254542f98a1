import { symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { DeclaredPort, Target } from '../target.ts';

export interface Sources {
  files: string[];
  top: string;
  /** An empty folder. */
  folder: string;
  signal?: AbortSignal;
}

/** The program and its arguments that play `stem`.in into `stem`.out. */
export type Player = (stem: string) => [string, string[]];

/** Finds a design's ports, which `targetOf` refuses if they do not fit, and builds it around the bench. */
export type Build = (
  sources: Sources,
  targetOf: (ports: DeclaredPort[]) => Target,
) => Promise<{ target: Target; player: Player }>;

export const isVhdl = (file: string) => /\.vhdl?$/i.test(file);

/** Where a design's own files are looked for: the current folder, and then those of its sources. */
export const foldersOf = (files: string[]) => [...new Set([resolve(), ...files.map((file) => dirname(resolve(file)))])];

/** The flags that let `include` look in those, under names that need no quotes. */
export function includeFlags({ files, folder }: Sources): string[] {
  return foldersOf(files).map((real, at) => {
    symlinkSync(real, join(folder, `folder${at}`));
    return `-Ifolder${at}`;
  });
}
