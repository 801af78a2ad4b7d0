/** Subsystems that are analysed in studies of their own. */

import { useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import type { Summary } from "@/api/types";
import { useData } from "@/api/useData";
import { _ } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { Dialog } from "@/ui/Dialog";
import { SelectField } from "@/ui/fields";
import { itemOptions } from "@/views/reuse/items";
import type { Item } from "./records";

interface Subsystem {
  id: string;
  changes: number;
  blocks: Block[];
}

export function LinkedStudies() {
  const study = useStudy();
  const { data } = useStudyData<Subsystem[]>("linked");
  if (!data?.length) return null;
  return (
    <section>
      <h2>{_("Linked studies")}</h2>
      {data.map(({ id, changes, blocks }) => (
        <div key={id}>
          <Blocks blocks={blocks} level={3} />
          {changes > 0 && !study.readOnly && (
            <button type="button" onClick={() => study.post("linked/refresh", { item: id })}>
              {_("Take the changes")}
            </button>
          )}
        </div>
      ))}
    </section>
  );
}

export function LinkDialog({ items, onClose }: { items: Item[]; onClose: () => void }) {
  const study = useStudy();
  const [{ source, under }, choose] = useState({ source: "", under: "" });
  const studies = (useData<Summary[]>("studies").data ?? []).filter(({ id }) => id !== study.id);
  return (
    <Dialog
      title={_("Link a study")}
      action={_("Link")}
      onSubmit={() => study.post("linked", { source, under: under || null })}
      onClose={onClose}
    >
      <SelectField
        required
        label={_("The subsystem's study")}
        value={source}
        options={[{ id: "", title: "" }, ...studies].map((s) => ({ value: s.id, label: s.title }))}
        onChange={(id) => choose({ source: id, under })}
      />
      <SelectField
        label={_("As a part of")}
        value={under}
        options={[{ value: "", label: _("Whole study") }, ...itemOptions(items)]}
        onChange={(id) => choose({ source, under: id })}
      />
    </Dialog>
  );
}
