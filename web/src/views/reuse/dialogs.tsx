/** Bringing in another study: one of its items as a copy, or all of it as a subsystem. */

import { useState } from "preact/hooks";
import type { Summary } from "@/api/types";
import { useData } from "@/api/useData";
import { _ } from "@/i18n";
import { useRecords, useStudy } from "@/study/context";
import { type Item, itemOptions } from "@/study/items";
import { titleOf } from "@/study/summary";
import { Dialog } from "@/ui/Dialog";
import { SelectField } from "@/ui/fields";

const UNCHOSEN = { value: "", label: "" };

export function CopyDialog({ onClose }: { onClose: () => void }) {
  const study = useStudy();
  const [{ source, item }, choose] = useState({ source: "", item: "" });
  const [under, setUnder] = useState("");
  const theirs = useData<{ records: Item[] }>(source ? `studies/${source}/records/item` : null);
  return (
    <Dialog
      title={_("Reuse an item")}
      action={_("Copy it here")}
      onSubmit={() => study.post("reuse", { source, item, under: under || null })}
      onClose={onClose}
    >
      <SourceField
        label={_("From the study")}
        value={source}
        onChange={(source) => choose({ source, item: "" })}
      />
      <SelectField
        label={_("Item to copy")}
        required
        value={item}
        options={[UNCHOSEN, ...itemOptions(theirs.data?.records ?? [])]}
        onChange={(item) => choose({ source, item })}
      />
      <ParentField value={under} onChange={setUnder} />
    </Dialog>
  );
}

export function LinkDialog({ onClose }: { onClose: () => void }) {
  const study = useStudy();
  const [source, setSource] = useState("");
  const [under, setUnder] = useState("");
  return (
    <Dialog
      title={_("Link a study")}
      action={_("Link")}
      onSubmit={() => study.post("subsystems", { source, under: under || null })}
      onClose={onClose}
    >
      <SourceField label={_("The subsystem's study")} value={source} onChange={setSource} />
      <ParentField value={under} onChange={setUnder} />
    </Dialog>
  );
}

interface Bound {
  value: string;
  onChange: (id: string) => void;
}

function SourceField(props: Bound & { label: string }) {
  const study = useStudy();
  const others = useData<Summary[]>("studies").data?.filter(({ id }) => id !== study.id) ?? [];
  const options = others.map((each) => ({ value: each.id, label: titleOf(each) }));
  return <SelectField {...props} required options={[UNCHOSEN, ...options]} />;
}

function ParentField(props: Bound) {
  const items = useRecords<Item>("item").data ?? [];
  const options = [{ value: "", label: _("Whole study") }, ...itemOptions(items)];
  return <SelectField {...props} label={_("As a part of")} options={options} />;
}
