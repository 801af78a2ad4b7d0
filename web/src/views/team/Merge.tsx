import { useRef, useState } from "preact/hooks";
import { ApiError } from "@/api/client";
import { usePreview } from "@/api/useData";
import { _ } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { SelectField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";
import { useSubmit } from "@/ui/useSubmit";
import { Conflicts, type Sides } from "./Conflicts";
import { revisionLabel } from "./Revisions";
import type { MergePreview, Revision } from "./types";

export function Merge() {
  const study = useStudy();
  const picker = useRef<HTMLInputElement>(null);
  const [file, setFile] = useState<File>();
  const [merged, setMerged] = useState("");

  function choose(input: HTMLInputElement) {
    setFile(input.files?.[0]);
    setMerged("");
    // So that the same file can be chosen again after more editing.
    input.value = "";
  }

  function done() {
    setMerged(file?.name ?? "");
    setFile(undefined);
  }

  return (
    <>
      <p class="muted">
        {_(
          "Send someone the workbook, let them edit it, then choose it here. You see what it would change before anything is saved, and edits made here meanwhile are kept.",
        )}
      </p>
      <div class="row">
        <button type="button" onClick={() => study.export("xlsx")}>
          {_("Download the workbook")}
        </button>
        <button type="button" class={file ? "" : "primary"} onClick={() => picker.current?.click()}>
          {_("Choose an edited file")}
        </button>
        <input ref={picker} type="file" hidden onChange={(event) => choose(event.currentTarget)} />
        <span role="status">{merged && _("{0} is merged. You can undo this.", merged)}</span>
      </div>
      {file && <Preview key={file} file={file} onMerged={done} />}
    </>
  );
}

function Preview({ file, onMerged }: { file: File; onMerged: () => void }) {
  const study = useStudy();
  const [base, setBase] = useState<string>();
  const [sides, setSides] = useState<Sides>({});
  const [round, setRound] = useState(0);
  const {
    data: preview,
    busy: reading,
    error,
  } = usePreview<MergePreview>(study.path("merge/preview"), file, { base }, round);
  const taken = (side: string) => Object.keys(sides).filter((id) => sides[id] === side);
  const merging = useSubmit(() =>
    study
      .upload("merge", file, { base, ours: taken("ours"), theirs: taken("theirs") })
      .then(onMerged)
      // Someone may have edited meanwhile, which brings other conflicts.
      .finally(() => setRound(round + 1)),
  );

  return (
    <form onSubmit={merging.submit}>
      <h2>{file.name}</h2>
      <Problem error={error ?? merging.error} />
      {(base || (error instanceof ApiError && error.place === "base")) && (
        <Base value={base ?? ""} onChange={(version) => setBase(version || undefined)} />
      )}
      {reading && <p role="status">{_("Reading the file…")}</p>}
      {preview?.warnings.map((text) => (
        <p key={text} class="warning">
          {text}
        </p>
      ))}
      {preview && <Conflicts conflicts={preview.conflicts} sides={sides} onChange={setSides} />}
      {preview && preview.changes + preview.conflicts.length > 0 && (
        <p>
          <button type="submit" class="primary" aria-busy={merging.busy}>
            {_("Merge into the study")}
          </button>
        </p>
      )}
      {preview && (preview.changes > 0 || !preview.conflicts.length) && (
        <Blocks blocks={preview.blocks} level={3} />
      )}
    </form>
  );
}

function Base(props: { value: string; onChange: (version: string) => void }) {
  const revisions = useStudyData<Revision[]>("revisions").data ?? [];
  const options = [
    { value: "", label: "" },
    ...revisions.map((each) => ({ value: String(each.version), label: revisionLabel(each) })),
    { value: "1", label: _("The study as it was first imported") },
  ];
  return (
    <div class="form">
      <SelectField {...props} label={_("The file started from")} options={options} />
    </div>
  );
}
