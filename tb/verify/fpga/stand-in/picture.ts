/** Draws the stand-in's screen: `npx tsx tb/verify/fpga/stand-in/picture.ts > docs/images/stand-in.png`. */
import { readFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { moduleNamed } from '../../../board/chips/modules.ts';
import { standInFor } from '../../../export/stand-in/design.ts';
import { onTheBench, onTheStandIn } from './header.ts';
import { imageOf, lastScreen } from './monitor.ts';

const { traffic } = onTheBench(readFileSync('tb/examples/stand-in/demo.oled', 'utf8'));
process.stdout.write(encode(imageOf(lastScreen(onTheStandIn(standInFor(moduleNamed()), traffic).video))));
