import { useState } from "preact/hooks";
import { useChoices } from "@/api/useData";
import { _, fold } from "@/i18n";
import { Dialog } from "@/ui/Dialog";
import { CheckField, TextField } from "@/ui/fields";
import type { Grid } from "../model/grid";

/** Every column that there is, to show or hide, and a way to name one's own. */
export function ColumnsDialog({ grid, onClose }: { grid: Grid; onClose: () => void }) {
  const { columns, study } = grid;
  const [name, setName] = useState("");
  const [present] = useState(study.worksheet.columns.map(({ key, name }) => [key, name] as const));
  const offered = useChoices()?.columns.map(({ value, label }) => [value, label] as const) ?? [];
  const fitting = [...new Map([...present, ...offered])].filter(([, label]) =>
    fold(label).includes(fold(name.trim())),
  );
  const shown = new Set(columns.shown.value.map(({ key }) => key));

  async function addOwn() {
    const key = `field:${name.trim()}`;
    columns.show(key);
    await study.worksheet.load();
    grid.cursor.goTo(grid.cursor.line.value ?? "", key);
  }

  return (
    <Dialog
      title={_("Columns")}
      action={
        name.trim() && !study.readOnly ? _("Add “{0}” as my own column", name.trim()) : undefined
      }
      dismiss={_("Close")}
      onSubmit={addOwn}
      onClose={onClose}
      wide
    >
      <TextField
        label={_("Find a column, or name one of your own")}
        value={name}
        onChange={setName}
        live
      />
      <div class="checklist many">
        {fitting.map(([key, label]) => (
          <CheckField
            key={key}
            label={label}
            value={shown.has(key)}
            onChange={(wanted) => (wanted ? columns.show(key) : columns.hide(key))}
          />
        ))}
      </div>
    </Dialog>
  );
}
