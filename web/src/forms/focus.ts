import { useLayoutEffect, useRef } from "preact/hooks";

/**
 * Keeps the keyboard in a collection of `count` entries: after `follow()`, the focus goes to the
 * entry that is added or, when one is removed, to the button that adds.
 */
export function useFocusOnChange(count: number) {
  const frame = useRef<HTMLDivElement>(null);
  const before = useRef<number | null>(null);
  useLayoutEffect(() => {
    if (before.current === null || before.current === count) return;
    const last = (selector: string) =>
      [...(frame.current?.querySelectorAll(selector) ?? [])].at(-1);
    const entry = count > before.current ? last("tbody tr") : undefined;
    const target = entry?.querySelector("input, select, textarea") ?? last(".forms-add");
    (target as HTMLElement | undefined)?.focus();
    before.current = null;
  }, [count]);
  function follow() {
    before.current = count;
  }
  return { frame, follow };
}
