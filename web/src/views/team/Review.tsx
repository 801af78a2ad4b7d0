import { useState } from "preact/hooks";
import type { Findings } from "@/api/types";
import { _, formatTime, N_, ngettext } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { STATES } from "@/study/summary";
import { Dialog } from "@/ui/Dialog";
import { TextField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";
import { Results } from "@/ui/Results";
import { Events } from "./History";
import { revisionLabel } from "./Revisions";
import type { Revision } from "./types";

const EXPLANATIONS = {
  draft: N_("The team is working on the study. When it is ready, ask for a review."),
  in_review: N_("An approver or an owner can now approve the study, or send it back."),
  approved: N_("Reports print this approval. The next edit starts a new draft."),
};

export function Review() {
  const { state } = useStudy().summary.value;
  const { data, error } = useStudyData<Revision[]>("revisions");
  const approved = data?.find((each) => each.approved);
  return (
    <>
      <ol class="team-steps">
        {Object.entries(STATES).map(([each, label]) => (
          <li key={each} aria-current={each === state && "step"}>
            {_(label)}
          </li>
        ))}
      </ol>
      <p role="status">{_(EXPLANATIONS[state])}</p>
      <Moves />
      <Problem error={error} />
      {approved && <Approval revision={approved} />}
      {approved && state !== "approved" && (
        <>
          <h2>{_("Changes since that approval")}</h2>
          <Results part="comparison" query={{ base: approved.number }} level={3} />
        </>
      )}
      {(approved || state !== "draft") && <h2>{_("Record of reviews")}</h2>}
      <Events query={{ kind: "review" }} />
    </>
  );
}

function Moves() {
  const study = useStudy();
  const { state, role } = study.summary.value;
  const [open, setOpen] = useState<"submit" | "withdraw" | "approve">();
  const close = () => setOpen(undefined);
  const labels = {
    submit: _("Ask for review"),
    withdraw: _("Send back to draft"),
    approve: _("Approve"),
  };
  const inReview =
    role === "analyst" ? (["withdraw"] as const) : (["approve", "withdraw"] as const);
  const moves = { draft: ["submit"] as const, in_review: inReview, approved: [] }[state];
  if (study.readOnly) return null;
  return (
    <div class="row">
      {moves.map((move) => (
        <button
          key={move}
          type="button"
          class={move === "withdraw" ? "" : "primary"}
          onClick={() => setOpen(move)}
        >
          {labels[move]}
        </button>
      ))}
      {open === "approve" && <ApproveDialog onClose={close} />}
      {open && open !== "approve" && (
        <MoveDialog move={open} label={labels[open]} onClose={close} />
      )}
    </div>
  );
}

function MoveDialog({
  move,
  label,
  onClose,
}: {
  move: string;
  label: string;
  onClose: () => void;
}) {
  const study = useStudy();
  const [comment, setComment] = useState("");
  const submit = () => study.record(`review/${move}`, { comment });
  return (
    <Dialog title={label} action={_("Send")} onSubmit={submit} onClose={onClose}>
      <TextField
        label={_("Comment, if any")}
        value={comment}
        onChange={setComment}
        multiline
        live
      />
    </Dialog>
  );
}

function ApproveDialog({ onClose }: { onClose: () => void }) {
  const study = useStudy();
  // An edit that arrives while this is open has not been read, so it must stop the approval.
  const [version] = useState(study.version.value);
  const [name, setName] = useState("");
  const errors = useStudyData<Findings>("findings").data?.counts.error ?? 0;
  const submit = () => study.record("review/approve", { name, version });
  return (
    <Dialog
      title={_("Approve the study")}
      action={_("Approve")}
      onSubmit={submit}
      onClose={onClose}
    >
      <p>{_("This freezes a revision, with your name, the time and a hash of all its content.")}</p>
      {errors > 0 && (
        <p class="warning">
          {ngettext(
            "The audit still finds {0} error.",
            "The audit still finds {0} errors.",
            errors,
          )}
        </p>
      )}
      <TextField label={_("Name of the revision")} value={name} onChange={setName} required live />
    </Dialog>
  );
}

function Approval({ revision }: { revision: Revision }) {
  const study = useStudy();
  const query = { revision: revision.number };
  return (
    <>
      <h2>{_("Latest approval")}</h2>
      <dl class="facts">
        <dt>{_("Approved")}</dt>
        <dd>
          <a href={study.href("worksheet", query)}>{revisionLabel(revision)}</a>
        </dd>
        <dt>{_("By")}</dt>
        <dd>{revision.author}</dd>
        <dt>{_("Date")}</dt>
        <dd>{formatTime(revision.at)}</dd>
        <dt>{_("Content hash")}</dt>
        <dd>
          <code>{revision.digest}</code>
        </dd>
      </dl>
      <button type="button" onClick={() => study.export("pdf", query)}>
        {_("Download the approved report")}
      </button>
    </>
  );
}
