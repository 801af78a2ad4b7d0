/** Small things that this browser remembers: the language, column widths, open panels. */

import { type Signal, signal } from "@preact/signals";

export function recall<T>(name: string, usual: T): T {
  try {
    return JSON.parse(localStorage.getItem(`fmeca.${name}`) ?? "null") ?? usual;
  } catch {
    return usual;
  }
}

export function remember(name: string, value: unknown): void {
  try {
    localStorage.setItem(`fmeca.${name}`, JSON.stringify(value));
  } catch {
    // Storage may be full or forbidden; the value then lasts as long as the page.
  }
}

/** A signal whose value outlives the page. */
export function preference<T>(name: string, usual: T): Signal<T> {
  const value = signal(recall(name, usual));
  value.subscribe((now) => remember(name, now));
  return value;
}
