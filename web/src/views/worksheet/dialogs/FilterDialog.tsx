import { useMemo, useState } from "preact/hooks";
import { _, fold } from "@/i18n";
import { Dialog } from "@/ui/Dialog";
import { CheckField, TextField } from "@/ui/fields";
import type { Grid } from "../model/grid";
import { collator } from "../model/lens";

const MOST_LISTED = 200;

/** Filters on the cursor's column: by the texts that are ticked or, with none, that are listed. */
export function FilterDialog({ grid, onClose }: { grid: Grid; onClose: () => void }) {
  const { key = "", name = "", at = 0 } = grid.cursor.column.value ?? {};
  const { values } = grid.lens.criteria.value;
  const [part, setPart] = useState("");
  const [ticked, setTicked] = useState([...(values?.[key] ?? [])]);
  const groups = useMemo(() => {
    const byText = Map.groupBy(grid.draft.order.value, (id) => grid.draft.row(id)?.cells[at] ?? "");
    return [...byText].sort(([a], [b]) => collator.compare(a, b));
  }, [at]);
  const listed = groups.filter(([text]) => fold(text).includes(fold(part)));

  function apply() {
    const texts = ticked.length ? ticked : listed.map(([text]) => text);
    grid.sift({ values: { ...values, [key]: ticked.length || part ? new Set(texts) : undefined } });
  }

  return (
    <Dialog
      title={_("Filter on {0}", name)}
      action={_("Filter")}
      onSubmit={apply}
      onClose={onClose}
    >
      <TextField label={_("Contains")} value={part} onChange={setPart} live />
      <div class="checklist">
        {listed.slice(0, MOST_LISTED).map(([text, lines]) => (
          <CheckField
            key={text}
            label={`${text || _("(empty)")} (${lines.length})`}
            value={ticked.includes(text)}
            onChange={(on) =>
              setTicked(on ? [...ticked, text] : ticked.filter((each) => each !== text))
            }
          />
        ))}
        {listed.length > MOST_LISTED && <p class="note">{_("Type above to narrow the list.")}</p>}
      </div>
    </Dialog>
  );
}
