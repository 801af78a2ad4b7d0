import { useEffect, useState } from "preact/hooks";
import { get, session } from "@/api/client";
import type { Summary } from "@/api/types";
import { _ } from "@/i18n";
import { OpenStudy } from "@/study/study";
import { useWarningOnLeaving } from "@/ui/leaving";
import { Empty, Problem } from "@/ui/Notices";
import { Guard, StrayErrors } from "./errors";
import { href, route } from "./router";
import { StudyFrame } from "./StudyFrame";
import { TopBar } from "./TopBar";
import { appViews } from "./views";

export function App() {
  const [first = "", id, view = "worksheet"] = route.value.path;
  const { accounts, user } = session.value;
  const stranger = accounts && !user;
  const wanted = first === "studies" && id ? id : null;
  // The study stays open while its user logs in again, so that its waiting edits survive.
  const { study, error } = useOpenStudy(wanted, route.value.query.get("revision"), stranger);

  if (study && !stranger) return <StudyFrame key={study} study={study} name={view} />;
  const page = appViews().find((each) => each.name === (stranger ? "login" : first));
  document.title = page ? `${_(page.title)} · fmeca` : "fmeca";
  return (
    <>
      <TopBar />
      <StrayErrors />
      <main class="page narrow">
        <Guard key={page}>
          {page ? <page.component /> : (!wanted || Boolean(error)) && <Lost error={error} />}
        </Guard>
      </main>
    </>
  );
}

function Lost({ error }: { error: unknown }) {
  return (
    <Empty title={_("This page cannot be shown")} hint={_("Choose a study from the list.")}>
      <Problem error={error} />
      <a class="button primary" href={href("")}>
        {_("Studies")}
      </a>
    </Empty>
  );
}

/** Opens a study. One that is left with unsaved edits is kept, and found again on coming back. */
function useOpenStudy(id: string | null, revision: string | null, stranger: boolean) {
  const key = `${id} ${revision}`;
  const [opened] = useState(() => new Map<string, OpenStudy>());
  const [outcome, setOutcome] = useState<{ key: string; error?: unknown }>();

  useEffect(() => {
    for (const [other, study] of opened) {
      if (other === key || study.saves.unsaved) continue;
      study.close();
      opened.delete(other);
    }
    if (!id || stranger || opened.has(key)) return;
    get<Summary>(`studies/${id}`).then(
      (summary) => {
        if (!opened.has(key)) opened.set(key, new OpenStudy(summary, revision));
        setOutcome({ key });
      },
      (error) => setOutcome({ key, error }),
    );
  }, [key, stranger]);

  useWarningOnLeaving(() => [...opened.values()].some((study) => study.saves.unsaved));

  return { study: opened.get(key), error: outcome?.key === key ? outcome.error : undefined };
}
