import type { Test, TestStep } from './test.ts';

/** The fewest steps, and bytes, with which `showsFault` still holds. It gives up improving when `isLate`. */
export async function shrink(
  test: Test,
  showsFault: (test: Test) => Promise<boolean>,
  isLate: () => boolean,
): Promise<Test> {
  const without = async (given: TestStep[]) => {
    let steps = given;
    for (let size = Math.ceil(steps.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
      // The last step is the one that shows the fault.
      for (let end = steps.length - 1; end > 0 && !isLate(); end -= size) {
        const fewer = [...steps.slice(0, Math.max(end - size, 0)), ...steps.slice(end)];
        if (await showsFault({ ...test, steps: joined(fewer) })) steps = fewer;
      }
    }
    return steps;
  };
  let steps = (await without(test.steps)).flatMap(apart);
  for (let before = Number.POSITIVE_INFINITY; steps.length < before; steps = await without(steps))
    before = steps.length;
  const shrunk = { ...test, steps: joined(steps) };
  return (await showsFault(shrunk)) ? shrunk : test;
}

function apart(step: TestStep): TestStep[] {
  if (step.op === 'read') return Array(step.count).fill({ ...step, count: 1 });
  return step.op === 'cmd' || step.op === 'data' ? step.bytes.map((byte) => ({ ...step, bytes: [byte] })) : [step];
}

function joined(steps: TestStep[]): TestStep[] {
  const whole: TestStep[] = [];
  for (const step of steps) {
    const last = whole[whole.length - 1];
    if ((step.op === 'cmd' || step.op === 'data') && last?.op === step.op)
      whole[whole.length - 1] = { ...step, bytes: [...last.bytes, ...step.bytes] };
    else if (step.op === 'read' && last?.op === 'read' && last.from === step.from)
      whole[whole.length - 1] = { ...step, count: last.count + step.count };
    else whole.push(step);
  }
  return whole;
}
