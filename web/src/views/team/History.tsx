import { useState } from "preact/hooks";
import { useFirst } from "@/ui/ShowMore";
import "./style.css";
import type { Query } from "@/api/client";
import { _, ngettext } from "@/i18n";
import { useStudy } from "@/study/context";
import { Byline } from "./Byline";
import { Latest } from "./Latest";
import type { Change, HistoryEvent } from "./types";

const CHANGES_AT_FIRST = 8;
const CHARACTERS_AT_FIRST = 240;

export function History() {
  return (
    <>
      <p class="muted">
        {_("Every change, with its author and time. Nothing here can be altered or removed.")}
      </p>
      <Events />
    </>
  );
}

export function LineHistory({ line }: { line: string }) {
  return <Events query={{ line }} ofLine />;
}

export function Events({ query, ofLine = false }: { query?: Query; ofLine?: boolean }) {
  return (
    <Latest<HistoryEvent> part="history" query={query}>
      {(events) => (
        <ol class={ofLine ? "team-events" : "team-events team-wide"}>
          {events.map((event) => (
            <Event key={event.version} event={event} ofLine={ofLine} />
          ))}
        </ol>
      )}
    </Latest>
  );
}

function Event({ event, ofLine }: { event: HistoryEvent; ofLine: boolean }) {
  const [shown, more] = useFirst(event.changes, CHANGES_AT_FIRST);
  return (
    <li>
      <Byline author={event.author} at={event.at} />
      <div>
        {event.summary && <div>{event.summary}</div>}
        {event.text && <blockquote>{event.text}</blockquote>}
        {shown.map((change, at) => (
          <div key={at} class="team-change">
            {!ofLine && (
              <span>{sameSubject(change, shown[at - 1]) || <Subject change={change} />}</span>
            )}
            <span class="muted">{change.field}</span>
            <span>
              {change.before && (
                <del>
                  <LongText text={change.before} />
                </del>
              )}
              {change.before && change.after && " → "}
              {change.after && (
                <ins>
                  <LongText text={change.after} />
                </ins>
              )}
            </span>
          </div>
        ))}
        {more}
        {event.more > 0 && (
          <div class="note">
            {ngettext("and {0} more change", "and {0} more changes", event.more)}
          </div>
        )}
      </div>
    </li>
  );
}

/** A whole matrix or scale is one value, and would fill the page. */
function LongText({ text }: { text: string }) {
  const [whole, setWhole] = useState(false);
  if (whole || text.length <= CHARACTERS_AT_FIRST) return text;
  return (
    <>
      {text.slice(0, CHARACTERS_AT_FIRST)}…{" "}
      <button type="button" class="link" onClick={() => setWhole(true)}>
        {_("Show more")}
      </button>
    </>
  );
}

function sameSubject(change: Change, previous?: Change): boolean {
  return (
    change.what === previous?.what &&
    change.line === previous.line &&
    change.lines === previous.lines
  );
}

function Subject({ change: { what, line, lines } }: { change: Change }) {
  const study = useStudy();
  if (!line) return <>{what}</>;
  return (
    <>
      <button type="button" class="link" onClick={() => study.showCell(line)}>
        {what}
      </button>{" "}
      {lines > 1 && (
        <span class="note">{ngettext("and {0} other line", "and {0} other lines", lines - 1)}</span>
      )}
    </>
  );
}
