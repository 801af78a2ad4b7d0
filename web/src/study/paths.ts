/** Reading and replacing a value deep inside a record. */

export type Path = (string | number)[];
type Fields = Record<string | number, unknown>;

export function dig(data: unknown, path: Path): unknown {
  return path.reduce((holder, key) => (holder as Fields | null | undefined)?.[key], data);
}

/** A copy of `data` with `value` at `path`. Null takes a field out. */
export function put(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = put(dig(data, [key]), rest, value);
  if (typeof key === "number") return (data as unknown[]).with(key, inner);
  const copy = { ...(data as Fields), [key]: inner };
  if (inner === null) delete copy[key];
  return copy;
}
