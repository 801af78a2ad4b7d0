import { session } from "@/api/client";
import { _ } from "@/i18n";
import { Empty, Problem } from "@/ui/Notices";
import { Guard, StrayErrors } from "./errors";
import { href, route } from "./router";
import { StudyFrame } from "./StudyFrame";
import { TopBar } from "./TopBar";
import { useOpenStudy } from "./useOpenStudy";
import { APP_VIEWS } from "./views";

export function App() {
  const [first = "", id, view = "worksheet"] = route.value.path;
  const { accounts, user } = session.value;
  const stranger = accounts && !user;
  const wanted = first === "studies" && id ? id : null;
  // The study stays open while its user logs in again, so that its waiting edits survive.
  const { study, error } = useOpenStudy(wanted, route.value.query.get("revision"), stranger);

  if (study && !stranger) return <StudyFrame key={study} study={study} name={view} />;
  const page = APP_VIEWS.find((each) => each.name === (stranger ? "login" : first));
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
