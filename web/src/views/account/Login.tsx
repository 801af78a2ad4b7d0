import { useEffect, useRef, useState } from "preact/hooks";
import { refreshSession, send } from "@/api/client";
import { _ } from "@/i18n";
import { href } from "@/shell/router";
import { TextField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";
import { useSubmit } from "@/ui/useSubmit";

export function Login() {
  const form = useRef<HTMLFormElement>(null);
  const [name, setName] = useState("");
  const [password, setPassword] = useState("");
  const { submit, error } = useSubmit(() =>
    send("POST", "session", { name, password }).then(refreshSession),
  );

  useEffect(() => form.current?.querySelector("input")?.focus(), []);

  return (
    <form ref={form} class="card stack account-login" onSubmit={submit}>
      <h1>{_("Log in")}</h1>
      <TextField
        label={_("User name")}
        value={name}
        onChange={setName}
        autocomplete="username"
        required
        live
      />
      <TextField
        label={_("Password")}
        type="password"
        value={password}
        onChange={setPassword}
        autocomplete="current-password"
        required
        live
      />
      <Problem error={error} />
      <button type="submit" class="primary">
        {_("Log in")}
      </button>
      <p class="note">{_("No account, or a forgotten password? Ask an administrator.")}</p>
    </form>
  );
}

/** Starts the page afresh, so that no study stays in it for the next person. */
export function Logout() {
  const [error, setError] = useState<unknown>();
  useEffect(() => {
    send("DELETE", "session").then(() => {
      history.replaceState(null, "", href(""));
      location.reload();
    }, setError);
  }, []);
  return <Problem error={error} />;
}
