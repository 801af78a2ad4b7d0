import { useState } from "preact/hooks";
import { send } from "@/api/client";
import type { Summary } from "@/api/types";
import { useChoices } from "@/api/useData";
import { _, language } from "@/i18n";
import { go, href } from "@/shell/router";
import { Dialog } from "@/ui/Dialog";
import { SelectField, TextField } from "@/ui/fields";

export function NewStudy({ onClose }: { onClose: () => void }) {
  const { kinds = [], profiles = [] } = useChoices() ?? {};
  const [title, setTitle] = useState("");
  const [kind, setKind] = useState("design");
  const [profile, setProfile] = useState(language === "fr" ? "amdec" : "rpn");

  async function create() {
    const { id } = await send<Summary>("POST", "studies", { title: title.trim(), kind, profile });
    go(href(`studies/${id}/worksheet`));
  }

  return (
    <Dialog title={_("New study")} action={_("Create")} onSubmit={create} onClose={onClose}>
      <TextField label={_("Title")} value={title} onChange={setTitle} required live />
      <SelectField
        label={_("Kind of study")}
        hint={_("It sets the first columns; any other can be added.")}
        value={kind}
        onChange={setKind}
        options={kinds}
      />
      <SelectField
        label={_("Way of rating")}
        hint={profiles.find(({ value }) => value === profile)?.description}
        value={profile}
        onChange={setProfile}
        options={profiles}
      />
    </Dialog>
  );
}
