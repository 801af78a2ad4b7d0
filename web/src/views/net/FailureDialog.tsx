import { useState } from "preact/hooks";
import { _ } from "@/i18n";
import { useStudyData } from "@/study/context";
import { Dialog } from "@/ui/Dialog";
import { Field, TextField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";
import type { Named } from "./types";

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
  const { data = [], error } = useStudyData<Named[]>("net/failures", { text });
  const chosen = (data.find(({ id }) => id === picked) ?? data[0])?.id ?? "";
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
            {data.map((each) => (
              <option key={each.id} value={each.id}>
                {each.name}
              </option>
            ))}
          </select>
        )}
      </Field>
      <Problem error={error} />
    </Dialog>
  );
}
