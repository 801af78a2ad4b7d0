import { useState } from "preact/hooks";
import { _, formatTime } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { Dialog } from "@/ui/Dialog";
import { SelectField, TextField } from "@/ui/fields";
import { MenuButton } from "@/ui/Menu";
import { Chip, Empty, Problem } from "@/ui/Notices";
import { Results } from "@/ui/Results";
import { Table } from "@/ui/Table";
import type { Revision } from "./types";

export function revisionLabel({ number, name }: Revision): string {
  return _("Revision {0}: {1}", number, name);
}

export function Revisions() {
  const study = useStudy();
  const { data, error, reload } = useStudyData<Revision[]>("revisions");
  const [naming, setNaming] = useState(false);
  const [restoring, setRestoring] = useState<Revision>();
  const [restored, setRestored] = useState<Revision>();
  const hint = _(
    "A revision freezes the study under a name, to view, compare, report or restore later.",
  );
  const add = !study.readOnly && (
    <button type="button" class="primary" onClick={() => setNaming(true)}>
      {_("Save a revision")}
    </button>
  );

  async function restore(revision: Revision) {
    await study.post(`revisions/${revision.number}/restore`);
    setRestored(revision);
  }

  return (
    <>
      <Problem error={error} />
      {data?.length === 0 && (
        <Empty title={_("No revisions yet")} hint={hint}>
          {add}
        </Empty>
      )}
      {data?.[0] && (
        <>
          <p class="muted">{hint}</p>
          <div class="row">
            {add}
            <span role="status">{restored && _("Revision {0} is restored.", restored.number)}</span>
          </div>
          <RevisionTable revisions={data} onRestore={setRestoring} />
          <Comparison key={data[0].number} revisions={data} />
        </>
      )}
      {naming && <NameDialog onSaved={reload} onClose={() => setNaming(false)} />}
      {restoring && (
        <Dialog
          title={revisionLabel(restoring)}
          action={_("Restore")}
          onSubmit={() => restore(restoring)}
          onClose={() => setRestoring(undefined)}
        >
          <p>
            {_(
              "The study becomes what it was in this revision, for everyone. History keeps the changes made since, and you can undo this.",
            )}
          </p>
        </Dialog>
      )}
    </>
  );
}

function RevisionTable(props: { revisions: Revision[]; onRestore: (revision: Revision) => void }) {
  const study = useStudy();
  const downloads = (revision: number) =>
    Object.entries({
      pdf: _("PDF"),
      html: _("Web page"),
      docx: _("Word document"),
      xlsx: _("Excel workbook"),
      "fmeca.json": _("Study file (JSON)"),
    }).map(([suffix, label]) => ({
      label,
      run: () => study.export(suffix, { revision }),
    }));
  return (
    <Table titles={[_("No."), _("Name"), _("By"), _("Date"), _("Content hash")]} buttons>
      {props.revisions.map((revision) => (
        <tr key={revision.number}>
          <td>{revision.number}</td>
          <th scope="row">
            {revision.name} {revision.approved && <Chip>{_("Approved")}</Chip>}
          </th>
          <td>{revision.author}</td>
          <td>{formatTime(revision.at)}</td>
          <td>
            <code title={revision.digest}>{revision.digest.slice(0, 12)}…</code>
          </td>
          <td>
            <a class="button" href={study.href("worksheet", { revision: revision.number })}>
              {_("View")}
            </a>
            <MenuButton label={_("Download")} commands={() => downloads(revision.number)} />
            {!study.readOnly && (
              <button type="button" onClick={() => props.onRestore(revision)}>
                {_("Restore")}
              </button>
            )}
          </td>
        </tr>
      ))}
    </Table>
  );
}

function Comparison({ revisions }: { revisions: Revision[] }) {
  const options = revisions.map((each) => ({
    value: String(each.number),
    label: revisionLabel(each),
  }));
  const [from, setFrom] = useState(options[0]?.value ?? "");
  const [to, setTo] = useState("");
  const present = { value: "", label: _("The study as it is now") };
  return (
    <>
      <h2>{_("Compare")}</h2>
      <div class="form">
        <SelectField
          label={_("Earlier version")}
          value={from}
          onChange={setFrom}
          options={options}
        />
        <SelectField
          label={_("Later version")}
          value={to}
          onChange={setTo}
          options={[present, ...options]}
        />
      </div>
      <Results part="comparison" query={{ base: from, revision: to || null }} level={3} />
    </>
  );
}

function NameDialog({ onSaved, onClose }: { onSaved: () => void; onClose: () => void }) {
  const study = useStudy();
  const [name, setName] = useState("");
  const submit = () => study.record("revisions", { name }).then(onSaved);
  return (
    <Dialog title={_("Save a revision")} action={_("Save")} onSubmit={submit} onClose={onClose}>
      <TextField label={_("Name of the revision")} value={name} onChange={setName} required live />
    </Dialog>
  );
}
