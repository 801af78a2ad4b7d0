/** What shows beside the cell being typed in: who shares it, and a scale or completions. */

import { useLayoutEffect } from "preact/hooks";
import { _ } from "@/i18n";
import { spelt } from "@/ui/chords";
import type { Grid } from "../model/grid";

/** A scale also shows on tabbing into its cell, so that the team sees it before anyone types. */
export function isAssisted({ entry, cursor, study }: Grid): boolean {
  if (entry.target.value) return entry.offers.value.length > 0 || entry.sharing.value !== 1;
  const column = cursor.column.value;
  const tabbed = cursor.runStart.value !== null;
  return tabbed && !study.readOnly && column?.type === "rating" && column.choices.length > 0;
}

export function Assistance({ grid }: { grid: Grid }) {
  const { entry } = grid;
  const column = entry.target.value?.column ?? grid.cursor.column.value;
  const scale = column?.type === "rating";
  const offers = entry.offers.value;
  useLayoutEffect(() => grid.placeEditor());
  const linking = column?.type === "text" && entry.picked.value >= 0;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only keeps the focus in the editor
    <div onMouseDown={(event) => event.preventDefault()}>
      {entry.sharing.value !== 1 && !linking && <Sharing grid={grid} />}
      {scale && <div class="offers-title">{column.name}</div>}
      <div id="offers" role="listbox" aria-label={column?.name} hidden={!offers.length}>
        {offers.map(({ value, label, description }, at) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the editor takes the keys
          <div
            key={value}
            id={`offer-${at}`}
            role="option"
            tabIndex={-1}
            aria-selected={at === entry.current.value}
            onClick={() => entry.choose(at)}
          >
            {scale && <b>{value}</b>}
            <span>
              {scale ? label && <b>{label} </b> : label}
              {description}
            </span>
          </div>
        ))}
      </div>
      {!column?.choices.length && offers.length > 0 && (
        <div class="offers-hint">
          <kbd>{spelt("ArrowDown")}</kbd> {_("takes a text that the study already has")}
        </div>
      )}
    </div>
  );
}

function reach(lines: number | null, everywhere: boolean): string {
  if (!everywhere) return _("Shared, but only this line changes.");
  if (lines === null) return _("This also changes any other line that shares it.");
  return _("Shared: this changes all {0} lines that have it.", lines);
}

function Sharing({ grid: { entry } }: { grid: Grid }) {
  const { everywhere, sharing } = entry;
  const toggle = () => {
    everywhere.value = !everywhere.value;
  };
  return (
    <div class="sharing" role="alert">
      <strong>{reach(sharing.value, everywhere.value)}</strong>
      <button type="button" tabIndex={-1} onClick={toggle}>
        {everywhere.value ? _("This line only") : _("Change everywhere")} <kbd>F4</kbd>
      </button>
    </div>
  );
}
