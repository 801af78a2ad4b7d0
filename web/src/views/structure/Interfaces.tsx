/** What passes between items, from which the block diagram is drawn. */

import { useState } from "preact/hooks";
import { IconButton } from "@/forms/IconButton";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { type Item, itemOptions, nameOf } from "@/study/items";
import { Dialog } from "@/ui/Dialog";
import { SelectField, TextField } from "@/ui/fields";
import { Table } from "@/ui/Table";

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
    (item.interfaces ?? []).map((each, at, all) => (
      <tr key={`${item.id} ${at}`}>
        <td>{nameOf(item)}</td>
        <td>{nameOf(byId.get(each.to))}</td>
        <td>{each.text}</td>
        <td>
          <IconButton
            icon="close"
            label={_("Remove")}
            onClick={() => save(item, all.toSpliced(at, 1))}
          />
        </td>
      </tr>
    )),
  );

  function add() {
    setText("");
    return source && save(source, [...(source.interfaces ?? []), { to, text }]);
  }

  return (
    <Dialog wide title={_("Interfaces")} onClose={onClose}>
      {rows.length > 0 && (
        <Table titles={[_("From"), _("To"), _("What passes")]} buttons>
          {rows}
        </Table>
      )}
      <div class="row fields">
        <SelectField label={_("From")} value={from} options={options} onChange={setFrom} />
        <SelectField label={_("To")} value={to} options={options} onChange={setTo} />
        <TextField label={_("What passes")} live value={text} onChange={setText} />
        <button type="submit" disabled={!source || !to || to === from} onClick={add}>
          {_("Add")}
        </button>
      </div>
    </Dialog>
  );
}
