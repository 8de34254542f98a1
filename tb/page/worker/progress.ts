const TOLD_EVERY_MS = 150;

/** Takes the steps, and now and then tells how far they have come. */
export function* telling<Progress>(steps: Iterable<unknown>, soFar: () => Progress): Generator<Progress | undefined> {
  let toldMs = performance.now();
  for (const _ of steps) {
    const isDue = performance.now() - toldMs > TOLD_EVERY_MS;
    yield isDue ? soFar() : undefined;
    if (isDue) toldMs = performance.now();
  }
}
