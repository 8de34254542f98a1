import { usePrecompiled } from '../board/board-programs.ts';
import { imagesIn } from './launch/images.ts';
import { execute } from './program.ts';

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

usePrecompiled(imagesIn(import.meta.dirname));
void execute(process.argv.slice(2));
