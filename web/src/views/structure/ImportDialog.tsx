import { useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import { usePreview } from "@/api/useData";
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
  const preview = usePreview<Block[]>(study.path("structure/preview"), file, { steps });
  return (
    <Dialog
      wide
      title={_("Import a list")}
      action={preview.data && _("Import")}
      onSubmit={() => file && study.upload("structure", file, { steps })}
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
        <Blocks blocks={preview.data ?? []} level={3} />
      </div>
    </Dialog>
  );
}
