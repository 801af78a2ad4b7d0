import { signal } from "@preact/signals";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { TextField } from "@/ui/fields";
import { useWarningOnLeaving } from "@/ui/leaving";
import { Empty, Problem } from "@/ui/Notices";
import { useSubmit } from "@/ui/useSubmit";
import { Byline } from "./Byline";
import { Latest } from "./Latest";
import type { Comment } from "./types";

/** By line, so that a glance at another line does not lose what was being written. */
const drafts = signal<Record<string, string>>({});

export function Comments() {
  const study = useStudy();
  const list = (comments: Comment[]) => (
    <ol class="team-events team-wide">
      {comments.map(({ version, author, at, line, label, text }) => (
        <li key={version}>
          <Byline author={author} at={at} />
          <div>
            {label === null ? (
              <span class="muted">{_("A line that has been removed")}</span>
            ) : (
              <button type="button" class="link" onClick={() => study.showCell(line)}>
                {label}
              </button>
            )}
            <blockquote>{text}</blockquote>
          </div>
        </li>
      ))}
    </ol>
  );
  const none = (
    <Empty
      title={_("No comments yet")}
      hint={_("Choose a line in the worksheet, then open Comments in the panel beside it.")}
    />
  );
  return <Latest<Comment> part="comments">{(found) => (found.length ? list(found) : none)}</Latest>;
}

export function LineComments({ line }: { line: string }) {
  const study = useStudy();
  const text = drafts.value[study.path(line)] ?? "";
  const write = (typed: string) => {
    drafts.value = { ...drafts.value, [study.path(line)]: typed };
  };
  const { submit, busy, error } = useSubmit(() =>
    study.record("comments", { line, text }).then(() => write("")),
  );
  useWarningOnLeaving(() => Object.values(drafts.value).some(Boolean));

  const list = (comments: Comment[]) => (
    <ol class="team-events">
      {comments.map(({ version, author, at, text }) => (
        <li key={version}>
          <Byline author={author} at={at} />
          <blockquote>{text}</blockquote>
        </li>
      ))}
    </ol>
  );
  return (
    <div class="stack">
      {!study.readOnly && (
        <form class="stack" onSubmit={submit}>
          <TextField
            label={_("Your comment")}
            value={text}
            onChange={write}
            multiline
            required
            live
          />
          <Problem error={error} />
          <div>
            <button type="submit" aria-busy={busy}>
              {_("Add the comment")}
            </button>
          </div>
        </form>
      )}
      <Latest<Comment> part="comments" query={{ line }}>
        {(found) =>
          found.length ? list(found) : <p class="note">{_("No comments on this line.")}</p>
        }
      </Latest>
    </div>
  );
}
