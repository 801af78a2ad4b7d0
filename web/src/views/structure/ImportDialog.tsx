import { useEffect, useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import { send } from "@/api/client";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { Dialog } from "@/ui/Dialog";
import { CheckField, Field } from "@/ui/fields";
import { Problem } from "@/ui/Notices";

/** Shows what a bill of materials or step list would change, and then makes the changes. */
export function ImportDialog({ onClose }: { onClose: () => void }) {
  const study = useStudy();
  const [file, setFile] = useState<File>();
  const [steps, setSteps] = useState(false);
  const [preview, setPreview] = useState<{ blocks?: Block[]; error?: unknown }>({});

  useEffect(() => {
    setPreview({});
    if (!file) return;
    let wanted = true;
    send<Block[]>("POST", study.path("structure/preview"), file, { name: file.name, steps }).then(
      (blocks) => wanted && setPreview({ blocks }),
      (error) => wanted && setPreview({ error }),
    );
    return () => {
      wanted = false;
    };
  }, [file, steps]);

  const save = () =>
    study.saves.add([], (key) =>
      send("POST", study.path("structure"), file, { name: file?.name, steps, key }),
    );

  return (
    <Dialog
      wide
      title={_("Import a list")}
      action={preview.blocks && _("Import")}
      onSubmit={save}
      onClose={onClose}
    >
      <Field
        label={_("Bill of materials or list of steps")}
        hint={_("Items that are found again keep their analysis. Nothing is deleted.")}
      >
        {(id) => (
          <input
            id={id}
            type="file"
            onChange={(event) => setFile(event.currentTarget.files?.[0])}
          />
        )}
      </Field>
      <CheckField label={_("The rows are process steps.")} value={steps} onChange={setSteps} />
      <Problem error={preview.error} />
      <div>
        <Blocks blocks={preview.blocks ?? []} level={3} />
      </div>
    </Dialog>
  );
}
