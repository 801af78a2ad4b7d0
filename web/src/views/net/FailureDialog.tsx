import { useState } from "preact/hooks";
import { useFound } from "@/forms/data";
import { _ } from "@/i18n";
import { Dialog } from "@/ui/Dialog";
import { Field, TextField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";

interface Props {
  title: string;
  action: string;
  onChoose: (failure: string) => unknown;
  onClose: () => void;
}

/** Finds one failure by words of its item and text. The first that is found is chosen at first. */
export function FailureDialog({ title, action, onChoose, onClose }: Props) {
  const [text, setText] = useState("");
  const [picked, setPicked] = useState("");
  const { data, error } = useFound("failure", { text });
  const found = data?.matches ?? [];
  const chosen = (found.find(({ record }) => record.id === picked) ?? found[0])?.record.id ?? "";
  return (
    <Dialog title={title} action={action} onSubmit={() => onChoose(chosen)} onClose={onClose}>
      <TextField label={_("Search")} type="search" live value={text} onChange={setText} />
      <Field label={_("Failure")}>
        {(id) => (
          <select
            id={id}
            size={10}
            required
            value={chosen}
            onChange={(event) => setPicked(event.currentTarget.value)}
          >
            {found.map(({ record, label }) => (
              <option key={record.id} value={record.id}>
                {label}
              </option>
            ))}
          </select>
        )}
      </Field>
      <Problem error={error} />
    </Dialog>
  );
}
