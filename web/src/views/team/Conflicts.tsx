import { _, ngettext } from "@/i18n";
import { Table } from "@/ui/Table";
import type { Conflict } from "./types";

/** The side chosen in each conflict, by its id. Ours is the workbench's and theirs the file's. */
export type Sides = Record<string, "ours" | "theirs">;

interface Props {
  conflicts: Conflict[];
  sides: Sides;
  onChange: (sides: Sides) => void;
}

export function Conflicts({ conflicts, sides, onChange }: Props) {
  if (!conflicts.length) return null;
  const labels = { ours: _("In the workbench"), theirs: _("In the file") };
  return (
    <>
      <p class="warning">
        {ngettext(
          "{0} value was changed both here and in the file. Choose which to keep.",
          "{0} values were changed both here and in the file. Choose which to keep of each.",
          conflicts.length,
        )}
      </p>
      <Table titles={[_("What"), _("Field"), _("At the start"), labels.ours, labels.theirs]}>
        {conflicts.map((conflict) => (
          <tr key={conflict.id}>
            <th scope="row">{conflict.what}</th>
            <td>{conflict.field}</td>
            <td class="muted">{conflict.base}</td>
            {(["ours", "theirs"] as const).map((side) => (
              <td key={side}>
                <label class="check">
                  <input
                    type="radio"
                    name={conflict.id}
                    required
                    checked={sides[conflict.id] === side}
                    onChange={() => onChange({ ...sides, [conflict.id]: side })}
                  />
                  <span class="unseen">{labels[side]}</span>
                  {conflict[side] || <em>{_("empty")}</em>}
                </label>
              </td>
            ))}
          </tr>
        ))}
      </Table>
    </>
  );
}
