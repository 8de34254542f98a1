import { cornersMatchModel, shortCutsChangeNothing, slowClearLosesBytes } from './laws/corners.ts';
import { testProperties } from './test-chip.ts';

testProperties([
  cornersMatchModel('nhd-0420cw', '6800-4', ['random-ram', 'floating-high'], ['noise']),
  cornersMatchModel(
    'oled0010-16x2',
    '6800-4',
    ['random-ram', 'floating-high', 'four-zeros', 'rows-swap'],
    ['noise', 'low pins float', 'slipped at four zeros', 'lines swapped'],
  ),
  cornersMatchModel('rs0012-16x2', '6800-8', ['random-ram', 'rows-swap'], ['noise', 'lines swapped', 'reset']),
  slowClearLosesBytes('oled0010-16x2'),
  slowClearLosesBytes('rs0012-16x2'),
  shortCutsChangeNothing('nhd-0420cw', 'i2c'),
  shortCutsChangeNothing('oled0010-16x2', '6800-4'),
  shortCutsChangeNothing('rs0012-16x2', 'spi'),
]);
