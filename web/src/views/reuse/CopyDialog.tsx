import { useState } from "preact/hooks";
import type { Summary } from "@/api/types";
import { useData } from "@/api/useData";
import { _ } from "@/i18n";
import { useRecords, useStudy } from "@/study/context";
import { Dialog } from "@/ui/Dialog";
import { SelectField } from "@/ui/fields";
import { itemOptions, type NamedItem } from "./items";

const NONE = { value: "", label: "" };

export function CopyDialog({ onClose }: { onClose: () => void }) {
  const study = useStudy();
  const [source, setSource] = useState("");
  const [item, setItem] = useState("");
  const [under, setUnder] = useState("");
  const others = useData<Summary[]>("studies").data?.filter(({ id }) => id !== study.id) ?? [];
  const theirs = useData<{ records: NamedItem[] }>(
    source ? `studies/${source}/records/item` : null,
  );
  const ours = useRecords<NamedItem>("item").data ?? [];

  function choose(id: string) {
    setSource(id);
    setItem("");
  }

  return (
    <Dialog
      title={_("Reuse an item")}
      action={_("Copy it here")}
      onSubmit={() => study.post("reuse", { source, item, under: under || null })}
      onClose={onClose}
    >
      <SelectField
        label={_("From the study")}
        required
        value={source}
        options={[NONE, ...others.map(({ id, title }) => ({ value: id, label: title }))]}
        onChange={choose}
      />
      <SelectField
        label={_("Item to copy")}
        required
        value={item}
        options={[NONE, ...itemOptions(theirs.data?.records ?? [])]}
        onChange={setItem}
      />
      <SelectField
        label={_("As a part of")}
        value={under}
        options={[{ value: "", label: _("Whole study") }, ...itemOptions(ours)]}
        onChange={setUnder}
      />
    </Dialog>
  );
}
