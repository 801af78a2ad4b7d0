import { useState } from "preact/hooks";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { FailureDialog } from "@/views/net/FailureDialog";

interface Props {
  ids: string[];
  names: Map<string, string>;
  /** The label of the button that adds one. */
  adding: string;
  onChange: (ids: string[]) => unknown;
}

/** Some failures in a table cell, to add to and take from. */
export function FailureList({ ids, names, adding, onChange }: Props) {
  const study = useStudy();
  const [choosing, setChoosing] = useState(false);
  return (
    <div class="structure-failures">
      {ids.map((id) => (
        <span key={id} class="chip">
          {names.get(id)}
          {!study.readOnly && (
            <button
              type="button"
              class="quiet"
              aria-label={_("Remove {0}", names.get(id) ?? "")}
              onClick={() => onChange(ids.filter((each) => each !== id))}
            >
              ×
            </button>
          )}
        </span>
      ))}
      {!study.readOnly && (
        <button type="button" class="link" onClick={() => setChoosing(true)}>
          {adding}
        </button>
      )}
      {choosing && (
        <FailureDialog
          title={adding}
          action={_("Add")}
          onChoose={(id) => onChange([...new Set([...ids, id])])}
          onClose={() => setChoosing(false)}
        />
      )}
    </div>
  );
}
