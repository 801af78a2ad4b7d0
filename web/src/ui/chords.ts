/** Key combinations as text, the same on every keyboard. */

import { _ } from "@/i18n";

/** A key event as "Ctrl+Shift+Enter". The Command key of a Mac counts as Ctrl. */
export function chord(event: KeyboardEvent): string {
  // On a keyboard of another alphabet, a letter goes by its place.
  const name = /^[^ -~]$/.test(event.key) ? event.code.replace("Key", "") : event.key;
  const key = name.length === 1 ? name.toUpperCase().replace(" ", "Space") : name;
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
    Ctrl: navigator.userAgent.includes("Mac") ? "⌘" : "Ctrl",
    Shift: _("Shift"),
    Enter: _("Enter"),
    Delete: _("Del"),
    Escape: _("Esc"),
    Space: _("Space"),
    ArrowUp: "↑",
    ArrowDown: "↓",
    ArrowLeft: "←",
    ArrowRight: "→",
  };
  return keys.replace(/\w+/g, (name) => names[name] ?? name);
}
