import { useState } from "preact/hooks";
import { refreshSession, send } from "@/api/client";
import { useData } from "@/api/useData";
import { _ } from "@/i18n";
import { Dialog } from "@/ui/Dialog";
import { CheckField, TextField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";
import { Table } from "@/ui/Table";
import { NewPassword } from "./NewPassword";
import type { User } from "./types";

export function Users() {
  const { data, error, reload } = useData<User[]>("users");
  const [adding, setAdding] = useState(false);
  const [resetting, setResetting] = useState<User>();

  async function change(user: User, fields: object) {
    await send("PUT", `users/${encodeURIComponent(user.name)}`, fields);
    // The account may be the administrator's own.
    await refreshSession();
    reload();
  }

  return (
    <>
      <h1>{_("Users")}</h1>
      <p class="muted">
        {_(
          "An administrator manages accounts and is an owner of every study. An account is disabled rather than deleted, so that history keeps its name.",
        )}
      </p>
      <Problem error={error} />
      {data && (
        <>
          <button type="button" class="primary" onClick={() => setAdding(true)}>
            {_("Add a user")}
          </button>
          <Table titles={[_("User name"), _("Account")]} buttons>
            {data.map((user) => (
              <UserRow
                key={user.name}
                user={user}
                onChange={(fields) => change(user, fields)}
                onReset={() => setResetting(user)}
              />
            ))}
          </Table>
        </>
      )}
      {adding && <AddDialog onAdded={reload} onClose={() => setAdding(false)} />}
      {resetting && (
        <ResetDialog
          name={resetting.name}
          onSave={(password) => change(resetting, { password })}
          onClose={() => setResetting(undefined)}
        />
      )}
    </>
  );
}

function UserRow(props: {
  user: User;
  onChange: (fields: object) => unknown;
  onReset: () => void;
}) {
  const { name, admin, disabled } = props.user;
  return (
    <tr class={disabled ? "muted" : ""}>
      <th scope="row">{name}</th>
      <td>{disabled ? _("disabled") : admin ? _("administrator") : _("user")}</td>
      <td>
        <button type="button" onClick={() => props.onChange({ admin: !admin })}>
          {admin ? _("Make an ordinary user") : _("Make an administrator")}
        </button>
        <button type="button" onClick={props.onReset}>
          {_("Set a password")}
        </button>
        <button type="button" onClick={() => props.onChange({ disabled: !disabled })}>
          {disabled ? _("Enable") : _("Disable")}
        </button>
      </td>
    </tr>
  );
}

function AddDialog({ onAdded, onClose }: { onAdded: () => void; onClose: () => void }) {
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const [admin, setAdmin] = useState(false);
  const submit = () => send("POST", "users", { name: name.trim(), password, admin }).then(onAdded);
  return (
    <Dialog title={_("Add a user")} action={_("Add")} onSubmit={submit} onClose={onClose}>
      <TextField label={_("User name")} value={name} onChange={setName} required live />
      <NewPassword value={password} onChange={setPassword} />
      <CheckField label={_("Make an administrator")} value={admin} onChange={setAdmin} />
    </Dialog>
  );
}

function ResetDialog(props: {
  name: string;
  onSave: (password: string) => unknown;
  onClose: () => void;
}) {
  const [password, setPassword] = useState("");
  return (
    <Dialog
      title={_("Set the password of {0}", props.name)}
      action={_("Save")}
      onSubmit={() => props.onSave(password)}
      onClose={props.onClose}
    >
      <NewPassword value={password} onChange={setPassword} />
    </Dialog>
  );
}
