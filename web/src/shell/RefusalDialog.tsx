import { useState } from "preact/hooks";
import type { Edit } from "@/api/types";
import { _, formatNumber } from "@/i18n";
import { numberOf, type Rate, unitNames } from "@/study/rates";
import type { Refusal } from "@/study/saves";
import type { OpenStudy } from "@/study/study";
import { Dialog } from "@/ui/Dialog";
import { TextField } from "@/ui/fields";

function asText(value: unknown): string {
  return typeof value === "object" && value ? JSON.stringify(value, null, 1) : String(value ?? "");
}

/** A field's value to set beside `other`: a rate in its unit, and of a list the rows that differ. */
function fieldText(edit: Edit, value: unknown, other?: unknown): string {
  if (value && edit.op === "set" && edit.path.at(-1) === "rate") {
    const { unit = "hour" } = value as Rate;
    return `${formatNumber(numberOf(value as Rate))} ${unitNames(unit)[unit]}`;
  }
  if (!Array.isArray(value) || !Array.isArray(other)) return asText(value);
  const common = new Set(other.map(asText));
  const differing = value.map(asText).filter((row) => !common.has(row));
  return differing.join("\n") || asText(value);
}

export function typedTexts(edits: Edit[]): string {
  return edits.flatMap((edit) => ("value" in edit ? [fieldText(edit, edit.value)] : [])).join("\n");
}

/** Shows a refused value, beside the other person's in a clash, to be mended or given up. */
export function RefusalDialog({ study, refusal }: { study: OpenStudy; refusal: Refusal }) {
  const { culprit, edits, error } = refusal;
  const { clash } = error;
  const [text, setText] = useState(fieldText(culprit, culprit.value, clash?.theirs));
  const isText = typeof culprit.value === "string";

  function save() {
    const expected = clash ? clash.theirs : culprit.expected;
    const mended = { ...culprit, value: isText ? text : culprit.value, expected } as Edit;
    void study.edit(...edits.map((edit) => (edit === culprit ? mended : edit)));
  }

  return (
    <Dialog
      title={clash ? _("Two edits of one field") : _("Not saved")}
      action={_("Save my text")}
      dismiss={_("Later")}
      onSubmit={save}
      onClose={() => {
        study.saves.settling.value = null;
      }}
    >
      <p class="muted">{placeOf(study, culprit)}</p>
      {!clash && <p class="problem">{error.message}</p>}
      <TextField
        label={_("What you typed")}
        value={text}
        onChange={setText}
        disabled={!isText}
        multiline
        live
      />
      {clash && (
        <TextField
          label={clash.by ? _("What {0} saved", clash.by) : _("What was saved meanwhile")}
          value={fieldText(culprit, clash.theirs, culprit.value)}
          onChange={() => {}}
          disabled
          multiline
        />
      )}
      <div class="row">
        {clash && isText && (
          <button type="button" onClick={() => setText(`${asText(clash.theirs)}; ${text}`)}>
            {_("Join both texts")}
          </button>
        )}
        <button type="button" onClick={() => study.saves.discard(refusal)}>
          {clash ? _("Keep theirs") : _("Discard my edit")}
        </button>
      </div>
    </Dialog>
  );
}

function placeOf({ worksheet }: OpenStudy, edit: Refusal["culprit"]): string {
  if (edit.op === "set") return [edit.record, ...edit.path].join(" / ");
  const column = worksheet.columns.find(({ key }) => key === edit.key);
  const names = ["item", "mode"].map((key) => worksheet.text(edit.line, key));
  return [...names, column?.name ?? edit.key].filter(Boolean).join(" / ");
}
