/** Key combinations as text, the same on every keyboard. */

import { _ } from "@/i18n";

export const ON_MAC = navigator.userAgent.includes("Mac");

/** A key event as "Ctrl+Shift+Enter". A Mac's Command counts as Ctrl, Backspace as Delete. */
export function chord(event: KeyboardEvent): string {
  // On a keyboard of another alphabet, a letter goes by its place.
  const name = /^[^ -~]$/.test(event.key) ? event.code.replace("Key", "") : event.key;
  const key =
    name.length === 1
      ? name.toUpperCase().replace(" ", "Space")
      : name.replace("Backspace", "Delete");
  const held = [
    (event.ctrlKey || event.metaKey) && "Ctrl",
    event.altKey && "Alt",
    event.shiftKey && "Shift",
  ];
  return [...held, key].filter(Boolean).join("+");
}

/** A chord as it is written on the user's keyboard. */
export function spelt(keys: string): string {
  const names: Record<string, string> = {
    Ctrl: ON_MAC ? "⌘" : "Ctrl",
    Alt: ON_MAC ? "⌥" : "Alt",
    Shift: _("Shift"),
    Enter: _("Enter"),
    Delete: ON_MAC ? "⌫" : _("Del"),
    Escape: _("Esc"),
    Space: _("Space"),
    ArrowUp: "↑",
    ArrowDown: "↓",
    ArrowLeft: "←",
    ArrowRight: "→",
  };
  return keys.replace(/\w+/g, (name) => names[name] ?? name);
}
