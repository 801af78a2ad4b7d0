/** Common-cause groups, and the candidates that could become one. */

import { newId } from "@/api/ids";
import { _ } from "@/i18n";
import { useRecords, useStudy, useStudyData } from "@/study/context";
import { NumberField, TextField } from "@/ui/fields";
import { type EditableRow, EditableTable } from "./EditableTable";
import { FailureList } from "./FailureList";
import type { CommonCause } from "./records";

interface Candidate {
  shared: string;
  items: string[];
  modes: string[];
}

export function Groups({ names }: { names: Map<string, string> }) {
  const study = useStudy();
  const groups = useRecords<CommonCause>("common_cause").data ?? [];
  const candidates = useStudyData<Candidate[]>("net/candidates").data ?? [];
  const add = (name: string, modes: string[]) =>
    study.edit({ op: "add", record: "common_cause", value: { id: newId("group"), name, modes } });

  function row({ id, name = "", modes = [], beta }: CommonCause): EditableRow {
    const set = (field: string) => (value: unknown, seen: unknown) =>
      study.set("common_cause", id, [field], value, seen);
    const shared = { unlabelled: true, disabled: study.readOnly };
    function setBeta(value: number | null, seen: number | null) {
      if (value !== null && (value < 0 || value > 1)) {
        throw new Error(_("Give a number from 0 to {0}.", 1));
      }
      return set("beta")(value, seen);
    }
    const cells = [
      <TextField {...shared} key="name" label={_("Name")} value={name} onChange={set("name")} />,
      <FailureList
        key="modes"
        ids={modes}
        names={names}
        adding={_("Add a mode")}
        onChange={(ids) => set("modes")(ids, modes)}
      />,
      <div key="beta" class="structure-vote">
        <NumberField {...shared} label={_("Beta factor")} value={beta ?? null} onChange={setBeta} />
      </div>,
    ];
    return {
      key: id,
      cells,
      remove: () => study.edit({ op: "remove", record: "common_cause", id }),
    };
  }

  return (
    <section>
      <h2>{_("Common causes")}</h2>
      <p class="muted">
        {_("The beta factor is the share of each mode's failures that strikes all the modes.")}
      </p>
      <EditableTable titles={[_("Name"), _("Modes"), _("Beta factor")]} rows={groups.map(row)} />
      <button type="button" disabled={study.readOnly} onClick={() => add("", [])}>
        {_("Add a group")}
      </button>
      {candidates.length > 0 && <h3>{_("Common-cause candidates")}</h3>}
      <ul class="structure-candidates">
        {candidates.map(({ shared, items, modes }) => (
          <li key={modes.join()}>
            <button type="button" disabled={study.readOnly} onClick={() => add(shared, modes)}>
              {_("Make a group")}
            </button>{" "}
            {shared} <span class="muted">({items.join(", ")})</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
