import { useChoices } from "@/api/useData";
import { _ } from "@/i18n";
import { spelt } from "@/ui/chords";
import { Icon } from "@/ui/Icon";
import { MenuButton } from "@/ui/Menu";
import {
  ADD_CAUSE,
  ADD_MODE,
  editMenu,
  type GridCommand,
  perform,
  REDO,
  UNDO,
} from "./model/commands";
import type { Grid } from "./model/grid";
import { PanelButtons } from "./panels/PanelButtons";

export function Toolbar({ grid }: { grid: Grid }) {
  const { study, treeOpen, dialog } = grid;
  const { canUndo, canRedo } = study.worksheet;
  const { search = "", needsAction = false } = grid.lens.criteria.value;
  const doing = (command: GridCommand, possible = true) => ({
    class: "quiet",
    title: `${_(command.label)} (${spelt(command.keys[0] ?? "")})`,
    disabled: study.readOnly || !possible,
    onClick: () => perform(grid, command),
  });
  return (
    <div class="toolbar">
      <button
        type="button"
        class="quiet"
        aria-pressed={treeOpen.value}
        onClick={() => (treeOpen.value = !treeOpen.value)}
      >
        <Icon name="tree" /> {_("Structure")}
      </button>
      <span class="divider" />
      <button type="button" {...doing(ADD_CAUSE)}>
        <Icon name="add" /> {_("Cause")}
      </button>
      <button type="button" {...doing(ADD_MODE)}>
        <Icon name="add" /> {_("Mode")}
      </button>
      <MenuButton label={_("Edit")} commands={() => editMenu(grid)} />
      <button type="button" aria-label={_(UNDO.label)} {...doing(UNDO, canUndo.value)}>
        <Icon name="undo" />
      </button>
      <button type="button" aria-label={_(REDO.label)} {...doing(REDO, canRedo.value)}>
        <Icon name="redo" />
      </button>
      <span class="divider" />
      <input
        type="search"
        aria-label={_("Search the lines")}
        placeholder={_("Search")}
        value={search}
        onInput={(event) => grid.sift({ search: event.currentTarget.value })}
        onKeyDown={(event) => {
          if (event.key !== "Enter") return;
          event.preventDefault();
          grid.focus();
        }}
      />
      <button
        type="button"
        class="quiet"
        aria-pressed={needsAction}
        onClick={() => grid.sift({ needsAction: !needsAction })}
      >
        <Icon name="filter" /> {_("Needs action")}
      </button>
      <LayoutMenu grid={grid} />
      <span class="push" />
      <PanelButtons grid={grid} />
      <button
        type="button"
        class="quiet"
        aria-label={_("Keys and signs")}
        title={`${_("Keys and signs")} (F1)`}
        onClick={() => (dialog.value = "help")}
      >
        <Icon name="help" />
      </button>
    </div>
  );
}

function LayoutMenu({ grid }: { grid: Grid }) {
  const { worksheet } = grid.study;
  const layouts = [
    { value: null, label: _("The study's own layout") },
    ...(useChoices()?.layouts ?? []),
  ];
  const commands = () => [
    { label: _("Add or hide columns…"), run: () => (grid.dialog.value = "columns") },
    ...layouts.map(({ value, label }, at) => ({
      label,
      apart: !at,
      checked: value === worksheet.shape.value.layout,
      run: () => {
        worksheet.reshape({ layout: value });
        grid.focus();
      },
    })),
  ];
  return <MenuButton label={_("Columns")} commands={commands} />;
}
