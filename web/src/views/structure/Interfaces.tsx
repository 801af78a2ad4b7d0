/** What passes between items, from which the block diagram is drawn. */

import { useState } from "preact/hooks";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { Dialog } from "@/ui/Dialog";
import { SelectField, TextField } from "@/ui/fields";
import { itemOptions } from "@/views/reuse/items";
import { EditableTable } from "./EditableTable";
import { type Item, nameOf, replaced } from "./records";

export function Interfaces({ items, onClose }: { items: Item[]; onClose: () => void }) {
  const study = useStudy();
  const [from, setFrom] = useState("");
  const [to, setTo] = useState("");
  const [text, setText] = useState("");
  const byId = new Map(items.map((item) => [item.id, item]));
  const options = [{ value: "", label: "" }, ...itemOptions(items)];
  const save = (item: Item, interfaces: Item["interfaces"]) =>
    study.set("item", item.id, ["interfaces"], interfaces, item.interfaces ?? []);
  const source = byId.get(from);
  const rows = items.flatMap((item) =>
    (item.interfaces ?? []).map((each, at, all) => ({
      key: `${item.id} ${at}`,
      cells: [nameOf(item), nameOf(byId.get(each.to)), each.text],
      remove: () => save(item, replaced(all, at)),
    })),
  );
  return (
    <Dialog wide title={_("Interfaces")} onClose={onClose}>
      <EditableTable titles={[_("From"), _("To"), _("What passes")]} rows={rows} />
      <div class="structure-adding">
        <SelectField label={_("From")} value={from} options={options} onChange={setFrom} />
        <SelectField label={_("To")} value={to} options={options} onChange={setTo} />
        <TextField label={_("What passes")} live value={text} onChange={setText} />
        <button
          type="button"
          disabled={!source || !to || to === from}
          onClick={() => source && save(source, [...(source.interfaces ?? []), { to, text }])}
        >
          {_("Add")}
        </button>
      </div>
    </Dialog>
  );
}
