import { useState } from "preact/hooks";
import { send } from "@/api/client";
import { useData } from "@/api/useData";
import { _, formatTime, ngettext } from "@/i18n";
import { Dialog } from "@/ui/Dialog";
import { SelectField, TextField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";
import { Table } from "@/ui/Table";
import type { Token } from "./types";

export function Tokens() {
  const { data, error, reload } = useData<Token[]>("account/tokens");
  const [adding, setAdding] = useState(false);
  const [fresh, setFresh] = useState<Token>();

  async function revoke(token: Token) {
    await send("DELETE", `account/tokens/${token.id}`);
    if (token.id === fresh?.id) setFresh(undefined);
    reload();
  }

  function added(token: Token) {
    setFresh(token);
    reload();
  }

  return (
    <>
      <h2>{_("API tokens")}</h2>
      <p class="muted">
        {_("A token lets a script read and edit your studies, in your name and with your roles.")}
      </p>
      <button type="button" onClick={() => setAdding(true)}>
        {_("New token")}
      </button>
      <div role="status">
        {fresh && (
          <p class="warning">
            {_("Copy this token now. It will not be shown again.")}
            <code class="account-secret">{fresh.secret}</code>
          </p>
        )}
      </div>
      <Problem error={error} />
      {data && data.length > 0 && (
        <Table titles={[_("What it is for"), _("Created"), _("Expires")]} buttons>
          {data.map((token) => (
            <tr key={token.id}>
              <th scope="row">{token.label}</th>
              <td>{formatTime(token.created_at)}</td>
              <td>{token.expires_at ? formatTime(token.expires_at) : _("Never")}</td>
              <td>
                <button type="button" class="danger" onClick={() => revoke(token)}>
                  {_("Revoke")}
                </button>
              </td>
            </tr>
          ))}
        </Table>
      )}
      {adding && <TokenDialog onAdded={added} onClose={() => setAdding(false)} />}
    </>
  );
}

function TokenDialog(props: { onAdded: (token: Token) => void; onClose: () => void }) {
  const [label, setLabel] = useState("");
  const [days, setDays] = useState("90");
  const lives = [30, 90, 365].map((n) => ({
    value: String(n),
    label: ngettext("In {0} day", "In {0} days", n),
  }));
  const submit = () =>
    send<Token>("POST", "account/tokens", { label, days: Number(days) || null }).then(
      props.onAdded,
    );
  return (
    <Dialog title={_("New token")} action={_("Create")} onSubmit={submit} onClose={props.onClose}>
      <TextField label={_("What it is for")} value={label} onChange={setLabel} required live />
      <SelectField
        label={_("Expires")}
        value={days}
        onChange={setDays}
        options={[...lives, { value: "", label: _("Never") }]}
      />
    </Dialog>
  );
}
