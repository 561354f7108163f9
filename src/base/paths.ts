/** The keys and indices that lead from the top of a level to a value. */
export type Path = readonly (string | number)[];

export function valueAt(data: unknown, path: Path): unknown {
  return path.reduce<unknown>((value, key) => (value instanceof Object ? Reflect.get(value, key) : undefined), data);
}

/** A copy with one value changed. `undefined` removes a key or an item. */
export function setIn<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  const inner = rest.length > 0 ? setIn(valueAt(root, [key]) ?? {}, rest, value) : value;
  if (Array.isArray(root)) return root.toSpliced(Number(key), 1, ...(inner === undefined ? [] : [inner])) as Root;
  const copy: Record<string, unknown> = { ...(root as object), [key]: inner };
  if (inner === undefined) delete copy[key];
  return copy as Root;
}
