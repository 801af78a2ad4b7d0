/** The grid's commands, once, for its keys, its menus and its help. */

import { _, N_ } from "@/i18n";
import { ON_MAC, spelt } from "@/ui/chords";
import type { Command } from "@/ui/Menu";
import { clear, fillDown } from "./cells";
import type { Grid } from "./grid";
import { branchOut, duplicate, insertAbove, move, remove, retrace } from "./lines";

export interface GridCommand {
  label: string;
  /** As `chord` spells them; the first is the one to show. */
  keys: string[];
  run: (grid: Grid) => unknown;
  apart: boolean;
}

function command(label: string, keys: string, run: GridCommand["run"], apart = false): GridCommand {
  return { label, keys: keys.split(" "), run, apart };
}

export const ADD_CAUSE = command(N_("Add a cause to this mode"), "Ctrl+Enter", (grid) =>
  branchOut(grid, "mode"),
);
export const ADD_MODE = command(N_("Add a mode to this function"), "Ctrl+Shift+Enter", (grid) =>
  branchOut(grid, "function"),
);
export const UNDO = command(N_("Undo"), "Ctrl+Z", (grid) => retrace(grid, "undo"), true);
export const REDO = command(
  N_("Redo"),
  ON_MAC ? "Ctrl+Shift+Z Ctrl+Y" : "Ctrl+Y Ctrl+Shift+Z",
  (grid) => retrace(grid, "redo"),
);

export const EDITING = [
  ADD_CAUSE,
  ADD_MODE,
  command(N_("Add a function to this item"), "Ctrl+Alt+Enter", (grid) => branchOut(grid, "item")),
  command(N_("Insert a line above"), "Ctrl+I Insert", insertAbove, true),
  command(N_("Duplicate the lines"), "Ctrl+Shift+D", duplicate),
  command(N_("Move the lines up"), "Alt+ArrowUp", (grid) => move(grid, -1)),
  command(N_("Move the lines down"), "Alt+ArrowDown", (grid) => move(grid, 1)),
  command(N_("Delete the lines"), "Ctrl+Delete", remove),
  command(N_("Fill down"), "Ctrl+D", fillDown, true),
  command(N_("Clear the cells"), "Delete", clear),
  UNDO,
  REDO,
];

export function perform(grid: Grid, { run }: GridCommand): void {
  grid.entry.commit();
  grid.focus();
  if (grid.allows()) run(grid);
}

export function editMenu(grid: Grid): Command[] {
  return EDITING.map((each) => ({
    label: _(each.label),
    keys: spelt(each.keys[0] ?? ""),
    apart: each.apart,
    disabled: grid.study.readOnly,
    run: () => perform(grid, each),
  }));
}

/** What can be done with the cursor's column. */
export function columnMenu(grid: Grid): Command[] {
  const { lens, columns, cursor, dialog } = grid;
  const { key = "", size = 0 } = cursor.column.value ?? {};
  const { sort } = lens.criteria.value;
  const sorting = (label: string, descending: boolean) => {
    const checked = sort?.key === key && sort.descending === descending;
    return {
      label,
      checked,
      run: () => grid.sift({ sort: checked ? undefined : { key, descending } }),
    };
  };
  const frozen = columns.arrangement.value.frozen === key;
  const filter = () => {
    dialog.value = "filter";
  };
  return [
    sorting(_("Sort highest first"), true),
    sorting(_("Sort lowest first"), false),
    { label: _("Filter…"), run: filter },
    {
      label: _("Freeze up to this column"),
      checked: frozen,
      apart: true,
      run: () => columns.freeze(frozen ? null : key),
    },
    { label: _("Wider"), run: () => columns.resize(key, size * 1.3) },
    { label: _("Narrower"), run: () => columns.resize(key, size / 1.3) },
    { label: _("Hide this column"), run: () => columns.hide(key) },
  ];
}
