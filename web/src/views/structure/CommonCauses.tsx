/** Common-cause groups, and the candidates that could become one. */

import { addRecord } from "@/forms/data";
import { RecordTable } from "@/forms/RecordTable";
import { links, share, text } from "@/forms/spec";
import { _ } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";

interface Candidate {
  shared: string;
  items: string[];
  modes: string[];
}

export function CommonCauses() {
  const study = useStudy();
  const candidates = useStudyData<Candidate[]>("net/common-causes").data ?? [];
  const fields = [
    text("name", _("Name"), { wide: true }),
    links("modes", _("Modes"), "failure"),
    share("beta", _("Beta factor")),
  ];
  const add = (name: string, modes: string[]) => addRecord(study, "common_cause", { name, modes });
  return (
    <section>
      <h2>{_("Common causes")}</h2>
      <p class="muted">
        {_("The beta factor is the share of each mode's failures that strikes all the modes.")}
      </p>
      <RecordTable kind="common_cause" fields={fields} add={_("Add a group")} />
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
