import { useState } from "preact/hooks";
import type { Kind } from "@/api/types";
import { _, ngettext } from "@/i18n";
import { useStudy } from "@/study/context";
import { Dialog } from "@/ui/Dialog";
import type { Named } from "./data";
import { IconButton } from "./IconButton";

const DETACHABLE: Kind[] = ["control", "action", "safety_function"];

interface Props {
  kind: Kind;
  entry: Named;
  worded?: boolean;
  onRemove?: () => void;
}

/** Asks first where other records would be touched, and explains where they stand in the way. */
export function RemoveButton({ kind, entry, worded, onRemove }: Props) {
  const study = useStudy();
  const [asking, setAsking] = useState(false);
  const { id } = entry.record;
  const detachable = DETACHABLE.includes(kind);

  function remove() {
    onRemove?.();
    if (detachable) return study.post("discard", { record: kind, id });
    return study.edit({ op: "remove", record: kind, id });
  }

  const question = ngettext(
    "It will be taken off {0} line too.",
    "It will be taken off {0} lines too.",
    entry.lines.length,
  );
  return (
    <>
      <IconButton
        icon="close"
        label={worded ? _("Remove") : _("Remove {0}", entry.label)}
        worded={worded}
        onClick={() => (entry.used ? setAsking(true) : remove())}
      />
      {asking && (
        <Dialog
          title={entry.label}
          action={detachable ? _("Remove") : undefined}
          onSubmit={remove}
          onClose={() => setAsking(false)}
        >
          <p>{detachable ? question : _("Other records refer to this one. Change them first.")}</p>
        </Dialog>
      )}
    </>
  );
}
