import { useState } from "preact/hooks";
import { send } from "@/api/client";
import type { Role } from "@/api/types";
import { _, N_ } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { SelectField, TextField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";
import { Table } from "@/ui/Table";
import { useSubmit } from "@/ui/useSubmit";
import type { Member } from "./types";

const ROLES: { value: Role; label: string; may: string }[] = [
  { value: "viewer", label: N_("viewer"), may: N_("Reads and exports everything.") },
  {
    value: "analyst",
    label: N_("analyst"),
    may: N_("Also edits, comments, saves revisions and asks for review."),
  },
  { value: "approver", label: N_("approver"), may: N_("Also approves.") },
  {
    value: "owner",
    label: N_("owner"),
    may: N_("Also chooses the members, and can delete the study."),
  },
];

const roleOptions = () => ROLES.map(({ value, label }) => ({ value, label: _(label) }));

export function Members() {
  const study = useStudy();
  const { data, error, reload } = useStudyData<Member[]>("members");
  const manages = study.summary.value.role === "owner" && !study.readOnly;
  const path = (name: string) => study.path(`members/${encodeURIComponent(name)}`);
  const setRole = (name: string, role: Role) => send("PUT", path(name), { role }).then(reload);
  return (
    <div class="columns">
      <div>
        <Problem error={error} />
        {manages && <NewMember onAdd={setRole} />}
        {data?.length === 0 && <p>{_("So far, only administrators can open this study.")}</p>}
        {data && data.length > 0 && (
          <Table titles={[_("User name"), _("Role")]} buttons>
            {data.map(({ name, role }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>
                  <SelectField
                    label={_("Role of {0}", name)}
                    unlabelled
                    value={role}
                    options={roleOptions()}
                    disabled={!manages}
                    onChange={(chosen) => setRole(name, chosen)}
                  />
                </td>
                <td>
                  {manages && (
                    <button type="button" onClick={() => send("DELETE", path(name)).then(reload)}>
                      {_("Remove")}
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </Table>
        )}
      </div>
      <div class="card">
        <h2>{_("What each role may do")}</h2>
        <dl class="facts">
          {ROLES.flatMap(({ value, label, may }) => [
            <dt key={value}>{_(label)}</dt>,
            <dd key={may}>{_(may)}</dd>,
          ])}
        </dl>
        <p class="note">{_("Administrators are owners of every study, without being listed.")}</p>
      </div>
    </div>
  );
}

function NewMember({ onAdd }: { onAdd: (name: string, role: Role) => Promise<void> }) {
  const [name, setName] = useState("");
  const [role, setRole] = useState<Role>("analyst");
  const { submit, error } = useSubmit(() => onAdd(name.trim(), role).then(() => setName("")));
  return (
    <form onSubmit={submit}>
      <div class="row fields">
        <TextField label={_("User name")} value={name} onChange={setName} required live />
        <SelectField label={_("Role")} value={role} onChange={setRole} options={roleOptions()} />
        <button type="submit" class="primary">
          {_("Add a member")}
        </button>
      </div>
      <Problem error={error} />
    </form>
  );
}
