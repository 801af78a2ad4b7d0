import { useEffect } from "preact/hooks";
import type { Summary } from "@/api/types";
import { useData } from "@/api/useData";
import { _ } from "@/i18n";
import { StudyContext } from "@/study/context";
import type { OpenStudy } from "@/study/study";
import { STATES, titleOf } from "@/study/summary";
import { Icon } from "@/ui/Icon";
import { Chip, Empty } from "@/ui/Notices";
import { Guard, StrayErrors } from "./errors";
import { href } from "./router";
import { SaveState, SaveTrouble } from "./saving";
import { TopBar } from "./TopBar";
import { STUDY_TABS, type StudyView } from "./views";

/** What surrounds every view of a study: its name, the tabs and the state of its saves. */
export function StudyFrame({ study, name }: { study: OpenStudy; name: string }) {
  const tabs = STUDY_TABS.map(({ title, views }) => ({
    title,
    views: views.filter((each) => each.when?.(study) ?? true),
  }));
  const siblings = tabs.find(({ views }) => views.some((each) => each.name === name))?.views ?? [];
  const view = siblings.find((each) => each.name === name);
  return (
    <StudyContext.Provider value={study}>
      <TopBar>
        <Title study={study} view={view} />
        <nav aria-label={_("Parts of the study")}>
          {tabs.map(({ title, views }) => (
            <a
              key={title}
              href={study.href(views[0]?.name ?? "")}
              aria-current={views === siblings}
            >
              {_(title)}
            </a>
          ))}
        </nav>
        {!study.revision && (
          <a href={study.href("review")} title={_("Review")}>
            <Chip>{_(STATES[study.summary.value.state])}</Chip>
          </a>
        )}
        <SaveState study={study} />
      </TopBar>
      {siblings.length > 1 && (
        <nav class="tabs" aria-label={_("Views")}>
          {siblings.map((each) => (
            <a key={each.name} href={study.href(each.name)} aria-current={each === view}>
              {_(each.title)}
            </a>
          ))}
          <Undo study={study} />
        </nav>
      )}
      {study.revision && (
        <div class="banner">
          <span>{_("This is revision {0}. It cannot be edited.", study.revision)}</span>
          <a href={href(`studies/${study.id}/${name}`)}>{_("Go to the present study")}</a>
        </div>
      )}
      <Page key={name} view={view} />
      <SaveTrouble study={study} />
      <StrayErrors />
    </StudyContext.Provider>
  );
}

function Title({ study, view }: { study: OpenStudy; view?: StudyView }) {
  // In the worksheet it waits for a pause, rather than competing with the next edit.
  const patience = view?.bare ? 30 : undefined;
  const { data } = useData<Summary>(`studies/${study.id}`, {}, study.version.value, patience);
  useEffect(() => {
    if (data) study.summary.value = data;
  }, [data]);
  const title = titleOf(study.summary.value);
  document.title = [view && _(view.title), title, "fmeca"].filter(Boolean).join(" · ");
  return (
    <span class="study-title" title={title}>
      {title}
    </span>
  );
}

function Undo({ study }: { study: OpenStudy }) {
  if (study.readOnly || !study.worksheet.canUndo.value) return null;
  return (
    <button type="button" class="push" onClick={() => study.undo()}>
      <Icon name="undo" /> {_("Undo my last edit")}
    </button>
  );
}

function Page({ view }: { view?: StudyView }) {
  if (!view) {
    return (
      <main class="page">
        <Empty title={_("This page cannot be shown")} hint={_("Choose one of the tabs above.")} />
      </main>
    );
  }
  return (
    <main class={view.bare ? "bare" : "page"} tabIndex={view.bare ? undefined : 0}>
      <h1 class={view.bare ? "unseen" : ""}>{_(view.title)}</h1>
      <Guard>
        <view.component />
      </Guard>
    </main>
  );
}
