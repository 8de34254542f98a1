/** `make`, but run only once for each subject, or for each key that subjects share. */
export function memoized<Subject extends object, Made>(
  make: (subject: Subject) => Made,
  keyOf: (subject: Subject) => object = (subject) => subject,
): (subject: Subject) => Made {
  const known = new WeakMap<object, Made>();
  return (subject) => {
    const made = known.get(keyOf(subject)) ?? make(subject);
    known.set(keyOf(subject), made);
    return made;
  };
}
