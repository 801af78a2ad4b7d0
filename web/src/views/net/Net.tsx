/** The net around one failure, whose links can be followed, added and removed. */

import "./style.css";
import { useState } from "preact/hooks";
import { _ } from "@/i18n";
import { go, route } from "@/shell/router";
import { useStudy, useStudyData } from "@/study/context";
import { Empty, Problem } from "@/ui/Notices";
import { FailureDialog } from "./FailureDialog";
import { Picture } from "./Picture";
import { Proposals } from "./Proposals";
import type { Around } from "./types";

export function Net() {
  const study = useStudy();
  const [finding, setFinding] = useState(false);
  const failure = route.value.query.get("failure");
  const { data, error } = useStudyData<Around | null>("net/around", { failure });
  return (
    <>
      <Problem error={error} />
      <Proposals />
      {data === null && (
        <Empty
          title={_("There are no failures yet.")}
          hint={_("Enter modes and their effects in the worksheet first.")}
        />
      )}
      {data && (
        <>
          <div class="row">
            <h2 class="net-title">{data.name}</h2>
            <button type="button" class="push" onClick={() => setFinding(true)}>
              {_("Find a failure")}
            </button>
            <button
              type="button"
              disabled={!data.lines.length}
              onClick={() => study.showLines(data.lines, data.name)}
            >
              {_("Show in the worksheet")}
            </button>
          </div>
          <div class="net-browser">
            <Picture around={data} />
            <div class="stack">
              <Links around={data} side="below" />
              <Links around={data} side="above" />
            </div>
          </div>
        </>
      )}
      {finding && (
        <FailureDialog
          title={_("Find a failure")}
          action={_("Show")}
          onChoose={(id) => go(study.href("net", { failure: id }))}
          onClose={() => setFinding(false)}
        />
      )}
    </>
  );
}

function Links({ around, side }: { around: Around; side: "below" | "above" }) {
  const study = useStudy();
  const [adding, setAdding] = useState(false);
  const [title, add] =
    side === "below" ? [_("Caused by"), _("Link a cause")] : [_("Leads to"), _("Link an effect")];

  function post(verb: "link" | "unlink", other: string) {
    // Without a failure in the address, the edit could change which one is shown by default.
    go(study.href("net", { failure: around.id }));
    const [lower, upper] = side === "below" ? [other, around.id] : [around.id, other];
    return study.post(`net/${verb}`, { lower, upper });
  }

  return (
    <section class="card net-links" aria-label={title}>
      <div class="row">
        <h3>{title}</h3>
        {!study.readOnly && (
          <button type="button" class="push" onClick={() => setAdding(true)}>
            {add}
          </button>
        )}
      </div>
      <ul>
        {around[side].map(({ id, name }) => (
          <li key={id}>
            <a href={study.href("net", { failure: id })}>{name}</a>
            {!study.readOnly && (
              <button
                type="button"
                class="quiet"
                aria-label={_("Unlink {0}", name)}
                onClick={() => post("unlink", id)}
              >
                {_("Unlink")}
              </button>
            )}
          </li>
        ))}
        {!around[side].length && <li class="muted">{_("none")}</li>}
      </ul>
      {adding && (
        <FailureDialog
          title={add}
          action={_("Link")}
          onChoose={(id) => post("link", id)}
          onClose={() => setAdding(false)}
        />
      )}
    </section>
  );
}
