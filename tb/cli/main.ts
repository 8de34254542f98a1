import { usePrecompiled } from '../board/board-programs.ts';
import { imagesIn } from './launch/images.ts';
import { execute } from './program.ts';
import { watchStreams } from './streams.ts';

watchStreams();
usePrecompiled(imagesIn(import.meta.dirname));
void execute(process.argv.slice(2));
