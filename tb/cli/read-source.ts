import { readFileSync } from 'node:fs';

/** Our own code, from which the Verilog takes its comments. */
export const readSource = (file: string) => readFileSync(file, 'utf8');
