/** Whether everything is saved and, where it is not, what was typed and what to do about it. */

import { useState } from "preact/hooks";
import { session } from "@/api/client";
import { _, ngettext } from "@/i18n";
import type { OpenStudy } from "@/study/study";
import { Dialog } from "@/ui/Dialog";
import { RefusalDialog, typedTexts } from "./RefusalDialog";

export function SaveState({ study }: { study: OpenStudy }) {
  const [state, text] = stateOf(study);
  const kept = _("Edits are kept in {0}", session.value.storage);
  return (
    <a class="save-state" data-state={state} href={study.href("exports")} title={kept}>
      {text}
    </a>
  );
}

function stateOf({ saves, live, readOnly }: OpenStudy): [string, string] {
  const refused = saves.refusals.value.length + saves.misfits.all.value.length;
  if (saves.obstacle.value || refused) return ["failed", _("Not saved")];
  if (saves.waiting.value.length) return ["saving", _("Saving…")];
  if (!live.value) return ["offline", _("Not connected")];
  return readOnly ? ["read-only", _("Read only")] : ["saved", _("Saved")];
}

/** Banners rather than dialogs: a late answer must not take the keyboard from someone typing. */
export function SaveTrouble({ study }: { study: OpenStudy }) {
  return (
    <>
      {study.saves.obstacle.value && <Obstacle study={study} />}
      {study.saves.refusals.value.length > 0 && <Refusals study={study} />}
      <Misfits study={study} />
    </>
  );
}

function Obstacle({ study: { saves } }: { study: OpenStudy }) {
  const [listing, setListing] = useState(false);
  const waiting = saves.waiting.value;
  return (
    <div class="banner failed">
      <span role="alert">
        <strong>
          {ngettext("{0} edit is not saved.", "{0} edits are not saved.", waiting.length)}
        </strong>{" "}
        {saves.obstacle.value?.message} {_("Keep this page open: it goes on trying.")}
      </span>
      <button type="button" onClick={() => setListing(true)}>
        {_("Show what was typed")}
      </button>
      <button type="button" onClick={() => saves.retry()}>
        {_("Try now")}
      </button>
      {listing && (
        <Dialog title={_("Not saved")} onClose={() => setListing(false)}>
          <textarea
            readOnly
            aria-label={_("What you typed")}
            value={typedTexts(waiting.flatMap((job) => job.edits))}
          />
        </Dialog>
      )}
    </div>
  );
}

function Misfits({ study }: { study: OpenStudy }) {
  const { misfits } = study.saves;
  const [first] = misfits.all.value;
  if (!first) return null;
  const count = misfits.all.value.length;
  return (
    <div class="banner failed">
      <span role="alert">
        <strong>{ngettext("{0} edit is not saved.", "{0} edits are not saved.", count)}</strong>{" "}
        {_('{0}: "{1}".', first.label, first.text)} {first.reason}
      </span>
      <button type="button" onClick={() => misfits.discard(first.address)}>
        {_("Discard my edit")}
      </button>
    </div>
  );
}

function Refusals({ study }: { study: OpenStudy }) {
  const { refusals, settling } = study.saves;
  const [first] = refusals.value;
  if (!first) return null;
  const count = refusals.value.length;
  return (
    <div class="banner failed">
      <span role="alert">
        <strong>{ngettext("{0} edit is not saved.", "{0} edits are not saved.", count)}</strong>{" "}
        {first.error.clash ? _("Someone else has changed the same field.") : first.error.message}
      </span>
      <button
        type="button"
        onClick={() => {
          settling.value = first;
        }}
      >
        {_("Settle…")}
      </button>
      {settling.value && (
        <RefusalDialog key={settling.value} study={study} refusal={settling.value} />
      )}
    </div>
  );
}
