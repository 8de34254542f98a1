import type { Board } from '../../board/board.ts';

/** The registers that have a reset, and do not hold their first value. A DDRAM that reset keeps is left out. */
export function leftoversOf({ simulator, module, profile }: Board): string[] {
  const chip = simulator.design.top.children.find(({ name }) => name === module.chip);
  const kept = profile.resetKeepsDdram && `${chip?.path}.${profile.rams.ddram?.path}`;
  return (chip?.instances ?? [])
    .flatMap(({ path, signals }) => (path === kept ? [] : signals))
    .filter((signal) => {
      const { driver } = signal;
      const first = driver?.kind === 'register' && driver.domain.reset && driver.init.term;
      return first && first.op === 'constant' && simulator.getBig(signal) !== first.value;
    })
    .map(({ path }) => path);
}
