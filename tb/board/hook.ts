/** Call it with a listener to add one. `tell` calls them all, in the order in which they were added. */
export function hook<First = void, Second = void>() {
  type Listener = (first: First, second: Second) => void;
  const listeners: Listener[] = [];
  const listen = (listener: Listener): void => void listeners.push(listener);
  const tell: Listener = (first, second) => {
    for (const listener of listeners) listener(first, second);
  };
  return Object.assign(listen, { tell });
}
