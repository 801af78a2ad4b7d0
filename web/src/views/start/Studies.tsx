import { useState } from "preact/hooks";
import { apiUrl, download, send } from "@/api/client";
import type { Choice, Summary } from "@/api/types";
import { useChoices, useData } from "@/api/useData";
import { _, fold, formatTime } from "@/i18n";
import { href } from "@/shell/router";
import { STATES, titleOf } from "@/study/summary";
import { TextField } from "@/ui/fields";
import { Empty, Problem } from "@/ui/Notices";
import { Table } from "@/ui/Table";

const SEARCH_FROM = 8;

/** The user's studies, and beneath them the deleted ones, which can be restored. */
export function Studies() {
  const [changes, setChanges] = useState(0);
  const [search, setSearch] = useState("");
  const { data: studies, error } = useData<Summary[]>("studies", {}, changes);
  const { data: deleted = [] } = useData<Summary[]>("studies", { deleted: true }, changes);

  async function toggle(study: Summary) {
    await (study.deleted
      ? send("POST", `studies/${study.id}/undelete`)
      : send("DELETE", `studies/${study.id}`));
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
        <StudyTable studies={found} onToggle={toggle} />
      ) : (
        <Empty
          title={_("No studies yet")}
          hint={_("Start a new one, or import the worksheet that you already have.")}
        />
      )}
      {deleted.length > 0 && (
        <details open={changes > 0}>
          <summary>{_("Deleted studies ({0})", deleted.length)}</summary>
          <StudyTable studies={deleted} onToggle={toggle} />
        </details>
      )}
    </>
  );
}

function StudyTable({
  studies,
  onToggle,
}: {
  studies: Summary[];
  onToggle: (study: Summary) => void;
}) {
  const { kinds = [], profiles = [] } = useChoices() ?? {};
  const label = (choices: Choice[], value: string) =>
    choices.find((each) => each.value === value)?.label;
  return (
    <Table
      titles={[_("Study"), _("Lines"), _("State"), _("Last change")]}
      class="start-studies"
      buttons
    >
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
          <td>{study.lines}</td>
          <td>{_(STATES[study.state])}</td>
          <td>
            {formatTime(study.changed_at)}
            <div class="note">{study.changed_by}</div>
          </td>
          <td>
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
    </Table>
  );
}
