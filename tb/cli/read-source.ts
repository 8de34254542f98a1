import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** Our own code, from which the Verilog takes its comments. The built command names its chunks without their folder. */
export const readSource = (file: string) => readFileSync(resolve(import.meta.dirname, file), 'utf8');
