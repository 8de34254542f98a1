/** Calls `make` once for each key. By default a thing is its own key. */
export function memo<Thing, Made>(make: (thing: Thing) => Made, keyOf = (thing: Thing): unknown => thing) {
  const made = new Map<unknown, Made>();
  return (thing: Thing) => made.get(keyOf(thing)) ?? (made.set(keyOf(thing), make(thing)).get(keyOf(thing)) as Made);
}
