import { useSignalEffect } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { _ } from "@/i18n";
import { chord } from "@/ui/chords";
import { classes } from "@/ui/classes";
import { useWarningOnLeaving } from "@/ui/leaving";
import { clear, copied, paste } from "../model/cells";
import type { Grid } from "../model/grid";
import { press } from "../model/keys";
import { Assistance, isAssisted } from "./Assistance";
import { placeEditor } from "./placing";
import type { OpenMenu } from "./pointer";

interface Props {
  grid: Grid;
  scroller: RefObject<HTMLElement | null>;
  openMenu: OpenMenu;
}

/**
 * One text box that always has the grid's focus and lies, unseen until used, over the active cell.
 * Rows may come and go beneath it; accents, input methods and the clipboard just work.
 */
export function CellEditor({ grid, scroller, openMenu }: Props) {
  const box = useRef<HTMLTextAreaElement>(null);
  const assistance = useRef<HTMLDivElement>(null);
  const { entry, cursor } = grid;
  const typing = () => entry.target.value !== null;
  useWarningOnLeaving(typing);

  grid.focus = () => box.current?.focus({ preventScroll: true });
  grid.placeEditor = () => {
    if (box.current && scroller.current)
      placeEditor(scroller.current, box.current, assistance.current);
  };
  useLayoutEffect(() => grid.placeEditor());
  useLayoutEffect(() => {
    grid.focus();
    return () => entry.commit();
  }, []);

  function mirror() {
    const text = entry.text.value;
    if (box.current && box.current.value !== text) box.current.value = text;
  }
  useSignalEffect(mirror);

  function onKeyDown(event: KeyboardEvent) {
    if (event.isComposing) return;
    const keys = chord(event);
    if (typing() && keys === "Alt+Enter") document.execCommand("insertText", false, "\n");
    else if (!typing() && (keys === "Shift+F10" || keys === "ContextMenu")) openMenu("edit");
    else if (!typing() && keys === "F10") openMenu("column");
    else if (!press(grid, keys)) return;
    event.preventDefault();
    event.stopPropagation();
    mirror();
  }

  function onClipboard(event: ClipboardEvent) {
    if (typing()) return;
    event.preventDefault();
    if (event.type !== "paste") event.clipboardData?.setData("text/plain", copied(grid));
    if (event.type === "copy" || !grid.allows()) return;
    if (event.type === "cut") clear(grid);
    else if (event.clipboardData?.types.includes("text/plain"))
      paste(grid, event.clipboardData.getData("text/plain"));
  }

  const { row, column } = cursor.active.value;
  const shown = entry.target.value?.column ?? cursor.column.value;
  const picking = typing() && entry.current.value >= 0;
  const assisted = isAssisted(grid);
  // Read so that the box is fitted again to each new text.
  void entry.text.value;
  return (
    <div class="grid-overlay">
      <textarea
        ref={box}
        class={classes("cell-editor", shown?.type, typing() && "typing")}
        aria-label={_("{0}, row {1}", shown?.name ?? "", row + 1)}
        aria-controls={assisted ? "grid offers" : "grid"}
        aria-activedescendant={picking ? `offer-${entry.current.value}` : undefined}
        aria-describedby={`cell-${row}-${column} cell-status`}
        rows={1}
        spellcheck={typing()}
        onKeyDown={onKeyDown}
        onInput={(event) => {
          entry.type(event.currentTarget.value);
          mirror();
        }}
        onBlur={() => document.hasFocus() && entry.commit()}
        onCopy={onClipboard}
        onCut={onClipboard}
        onPaste={onClipboard}
      />
      <div class="assistance" ref={assistance} hidden={!assisted}>
        {assisted && <Assistance grid={grid} />}
      </div>
    </div>
  );
}
