import { useState } from "preact/hooks";
import { apiUrl, download, send } from "@/api/client";
import type { Choice, Summary } from "@/api/types";
import { useChoices, useData } from "@/api/useData";
import { _, fold, formatTime } from "@/i18n";
import { href } from "@/shell/router";
import { STATES, titleOf } from "@/study/summary";
import { TextField } from "@/ui/fields";
import { Empty, Problem } from "@/ui/Notices";

const SEARCH_FROM = 8;

/** The user's studies, and beneath them the deleted ones, which can be restored. */
export function Studies() {
  const [changes, setChanges] = useState(0);
  const [search, setSearch] = useState("");
  const [justDeleted, setJustDeleted] = useState(false);
  const { data: studies, error } = useData<Summary[]>("studies", {}, changes);
  const { data: deleted = [] } = useData<Summary[]>("studies", { deleted: true }, changes);

  async function toggle(study: Summary) {
    await (study.deleted
      ? send("POST", `studies/${study.id}/undelete`)
      : send("DELETE", `studies/${study.id}`));
    setJustDeleted(true);
    setChanges((count) => count + 1);
  }

  if (!studies) return <Problem error={error} />;
  const found = studies.filter(({ title }) => fold(title).includes(fold(search)));
  return (
    <>
      {studies.length >= SEARCH_FROM && (
        <div class="form">
          <TextField label={_("Search")} type="search" value={search} onChange={setSearch} live />
        </div>
      )}
      {studies.length ? (
        <Table studies={found} onToggle={toggle} />
      ) : (
        <Empty
          title={_("No studies yet")}
          hint={_("Start a new one, or import the worksheet that you already have.")}
        />
      )}
      {deleted.length > 0 && (
        <details open={justDeleted}>
          <summary>{_("Deleted studies ({0})", deleted.length)}</summary>
          <Table studies={deleted} onToggle={toggle} />
        </details>
      )}
    </>
  );
}

function Table({ studies, onToggle }: { studies: Summary[]; onToggle: (study: Summary) => void }) {
  const { kinds = [], profiles = [] } = useChoices() ?? {};
  const label = (choices: Choice[], value: string) =>
    choices.find((each) => each.value === value)?.label;
  return (
    <table class="table start-studies">
      <thead>
        <tr>
          <th>{_("Study")}</th>
          <th class="right">{_("Lines")}</th>
          <th>{_("State")}</th>
          <th>{_("Last change")}</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {studies.map((study) => (
          <tr key={study.id}>
            <td>
              {study.deleted ? (
                titleOf(study)
              ) : (
                <a href={href(`studies/${study.id}/worksheet`)}>{titleOf(study)}</a>
              )}
              <div class="note">
                {[label(kinds, study.kind), label(profiles, study.profile)]
                  .filter(Boolean)
                  .join(" · ")}
              </div>
            </td>
            <td class="right">{study.lines}</td>
            <td>{_(STATES[study.state])}</td>
            <td>
              {formatTime(study.changed_at)}
              <div class="note">{study.changed_by}</div>
            </td>
            <td class="right">
              {!study.deleted && (
                <button
                  type="button"
                  class="quiet"
                  onClick={() => download(apiUrl(`studies/${study.id}/export/fmeca.yaml`))}
                >
                  {_("Study file")}
                </button>
              )}
              {study.role === "owner" && (
                <button type="button" class="quiet" onClick={() => onToggle(study)}>
                  {study.deleted ? _("Restore") : _("Delete")}
                </button>
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
