/** Random hexadecimal digits. Under such a key, the server applies a request only once. */
export function randomKey(bytes = 16): string {
  const random = crypto.getRandomValues(new Uint8Array(bytes));
  return Array.from(random, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** An id for a new record, so that further edits can name it before it is saved. */
export function newId(kind: string): string {
  return `${kind.charAt(0).toUpperCase()}_${randomKey(5)}`;
}
