import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "./Icon";

export interface Command {
  label: string;
  run: () => unknown;
  /** Its keys, for show. */
  keys?: string;
  disabled?: boolean;
  checked?: boolean;
  /** Starts a new group. */
  apart?: boolean;
}

export interface Point {
  x: number;
  y: number;
}

/** A menu at a point of the window, open for as long as it is rendered. */
export function Menu(props: { at: Point; commands: Command[]; onClose: () => void }) {
  const menu = useRef<HTMLDivElement>(null);
  const entries = () => [...(menu.current?.querySelectorAll<HTMLElement>("button:enabled") ?? [])];

  useLayoutEffect(() => {
    const element = menu.current;
    if (!element) return;
    element.showPopover();
    element.style.left = `${Math.max(0, Math.min(props.at.x, innerWidth - element.offsetWidth - 4))}px`;
    element.style.top = `${Math.max(0, Math.min(props.at.y, innerHeight - element.offsetHeight - 4))}px`;
    entries()[0]?.focus();
  }, []);

  // Hiding gives the focus back at once, ahead of a command that may want to move it on.
  const close = () => {
    menu.current?.hidePopover();
    props.onClose();
  };

  function onKeyDown(event: KeyboardEvent) {
    event.stopPropagation();
    const all = entries();
    const at = all.indexOf(document.activeElement as HTMLElement);
    const next = { ArrowDown: (at + 1) % all.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) all.at(next)?.focus();
    else if (event.key === "Tab" || event.key === "Escape") close();
    else return;
    event.preventDefault();
  }

  return (
    <div
      ref={menu}
      class="menu"
      role="menu"
      popover="auto"
      onKeyDown={onKeyDown}
      onContextMenu={(event) => event.preventDefault()}
      onToggle={(event) => event.newState === "closed" && props.onClose()}
    >
      {props.commands.map(({ label, run, keys, disabled, checked, apart }) => (
        <button
          key={label}
          type="button"
          {...(checked === undefined
            ? { role: "menuitem" }
            : { role: "menuitemcheckbox", "aria-checked": checked })}
          class={apart ? "apart" : ""}
          disabled={disabled}
          onClick={() => {
            close();
            run();
          }}
        >
          {label}
          {checked && <Icon name="check" />}
          {keys && <kbd>{keys}</kbd>}
        </button>
      ))}
    </div>
  );
}

/** A button that opens a menu beneath it. It shows `children` if it has any, else its label. */
export function MenuButton(props: {
  label: string;
  commands: () => Command[];
  children?: ComponentChildren;
}) {
  const [at, setAt] = useState<Point>();
  return (
    <>
      <button
        type="button"
        class="quiet"
        aria-haspopup="menu"
        aria-expanded={Boolean(at)}
        aria-label={props.label}
        title={props.children ? props.label : undefined}
        onClick={(event) => setAt(beneath(event.currentTarget))}
      >
        {props.children ?? [props.label, <Icon key="sign" name="down" />]}
      </button>
      {at && <Menu at={at} commands={props.commands()} onClose={() => setAt(undefined)} />}
    </>
  );
}

export function beneath(element: Element): Point {
  const { left, bottom } = element.getBoundingClientRect();
  return { x: left, y: bottom };
}

/** Answers a right click with a menu of ours. It waits for the release, which would dismiss it. */
export function atPointer(event: MouseEvent, open: (at: Point) => void): void {
  event.preventDefault();
  const show = () => open({ x: event.clientX, y: event.clientY });
  if (event.buttons) addEventListener("mouseup", show, { once: true });
  else show();
}
