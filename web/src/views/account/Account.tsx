import "./style.css";
import { useState } from "preact/hooks";
import { refreshSession, send, session } from "@/api/client";
import { _ } from "@/i18n";
import { Dialog } from "@/ui/Dialog";
import { TextField } from "@/ui/fields";
import { NewPassword } from "./NewPassword";
import { Tokens } from "./Tokens";

export function Account() {
  const [step, setStep] = useState<"idle" | "changing" | "changed">("idle");
  const close = () => setStep((now) => (now === "changing" ? "idle" : now));
  return (
    <>
      <h1>{_("My account")}</h1>
      <p>{_("You are logged in as {0}.", session.value.user?.name ?? "")}</p>
      <div class="row">
        <button type="button" onClick={() => setStep("changing")}>
          {_("Change my password")}
        </button>
        <span role="status">
          {step === "changed" && _("Your password is changed, and your other log-ins have ended.")}
        </span>
      </div>
      {step === "changing" && <PasswordDialog onDone={() => setStep("changed")} onClose={close} />}
      <Tokens />
    </>
  );
}

function PasswordDialog({ onDone, onClose }: { onDone: () => void; onClose: () => void }) {
  const [current, setCurrent] = useState("");
  const [password, setPassword] = useState("");
  const [again, setAgain] = useState("");

  async function submit() {
    if (again !== password) throw new Error(_("The two passwords differ. Type them again."));
    await send("PUT", "account/password", { current, password });
    await refreshSession();
    onDone();
  }

  const secret = { type: "password", required: true, live: true } as const;
  return (
    <Dialog title={_("Change my password")} action={_("Save")} onSubmit={submit} onClose={onClose}>
      <TextField
        {...secret}
        label={_("Current password")}
        value={current}
        onChange={setCurrent}
        autocomplete="current-password"
      />
      <NewPassword value={password} onChange={setPassword} />
      <TextField
        {...secret}
        label={_("Password again")}
        value={again}
        onChange={setAgain}
        autocomplete="new-password"
      />
    </Dialog>
  );
}
