import { useState } from "preact/hooks";
import { newId } from "@/api/ids";
import type { Edit } from "@/api/types";
import { useChoices } from "@/api/useData";
import { NONE } from "@/forms/spec";
import { _ } from "@/i18n";
import type { OpenStudy } from "@/study/study";
import { Dialog } from "@/ui/Dialog";
import { optionsOf, SelectField, TextField } from "@/ui/fields";
import { flatten, isWithin, type Node, PARENT_FIELD, type Part } from "./nodes";

/** An item or function to edit or, without a `node`, to add. */
export interface Subject {
  kind: Node["kind"];
  parent?: Node;
  node?: Node;
}

interface Props {
  study: OpenStudy;
  subject: Subject;
  roots: Node[];
  onSaved: (key: string) => void;
  onClose: () => void;
}

export function PartDialog({
  study,
  subject: { kind, parent, node },
  roots,
  onSaved,
  onClose,
}: Props) {
  const [part, setPart] = useState<Part>(
    node?.record ?? { id: newId(kind), [PARENT_FIELD[kind]]: parent?.id },
  );
  const bound = (field: keyof Part) => ({
    value: part[field] ?? "",
    onChange: (value: string) => setPart((old) => ({ ...old, [field]: value || undefined })),
  });
  const kinds = optionsOf({ "": NONE, ...useChoices()?.labels.item_kind });
  const parents = flatten(roots)
    .filter((each) => each.kind === "item" && !(node && isWithin(each, node)))
    .map(({ id, label, depth }) => ({ value: id, label: "\u2003".repeat(depth - 1) + label }));

  function save() {
    const edits = node
      ? changes(kind, node.record, part)
      : [{ op: "add", record: kind, value: { ...part } } as const];
    if (edits.length) void study.edit(...edits);
    onSaved(`${kind} ${part.id}`);
  }

  return (
    <Dialog
      title={kind === "item" ? _("Item") : _("Function")}
      action={node ? _("Save") : _("Add")}
      onSubmit={save}
      onClose={onClose}
    >
      {kind === "item" ? (
        <div class="form">
          <TextField label={_("Name")} {...bound("name")} required={!part.ref} live wide />
          <TextField label={_("Item ref.")} {...bound("ref")} live />
          <SelectField label={_("Kind of item")} {...bound("kind")} options={kinds} />
        </div>
      ) : (
        <>
          <TextField label={_("What it must do")} {...bound("text")} required live />
          <TextField
            label={_("Performance standard")}
            hint={_(
              "Something measurable, such as 400 ± 30 l/min. The failure modes are the ways to miss it.",
            )}
            {...bound("standard")}
            live
          />
        </>
      )}
      <SelectField
        label={_("Belongs to")}
        {...bound(PARENT_FIELD[kind])}
        options={[{ value: "", label: NONE }, ...parents]}
      />
    </Dialog>
  );
}

function changes(record: Node["kind"], old: Part, part: Part): Edit[] {
  const fields = (Object.keys(part) as (keyof Part)[]).filter(
    (field) => part[field] !== old[field],
  );
  return fields.map((field) => ({
    op: "set",
    record,
    id: part.id,
    path: [field],
    value: part[field] ?? null,
    expected: old[field] ?? null,
  }));
}
