import type { ComponentChildren } from "preact";
import { firstLoads } from "@/api/useData";
import { _, LANGUAGES, language, switchLanguage } from "@/i18n";
import { preference } from "@/preferences";
import { Icon } from "@/ui/Icon";
import { MenuButton } from "@/ui/Menu";
import { go, href } from "./router";
import { APP_VIEWS } from "./views";

const large = preference("large", false);
large.subscribe((on) => document.documentElement.classList.toggle("large", on));

export function TopBar({ children }: { children?: ComponentChildren }) {
  const commands = () => [
    ...Object.entries(LANGUAGES).map(([code, label]) => ({
      label,
      checked: code === language,
      run: () => switchLanguage(code),
    })),
    {
      label: _("Large text, for a projector"),
      checked: large.value,
      apart: true,
      run: () => {
        large.value = !large.value;
      },
    },
    ...APP_VIEWS.filter((view) => view.listed?.()).map((view, at) => ({
      label: _(view.title),
      apart: !at,
      run: () => go(href(view.name)),
    })),
  ];
  return (
    <header class="top-bar">
      <a class="brand" href={href("")} title={_("Studies")}>
        fmeca
      </a>
      {children ?? <span class="push" />}
      <MenuButton label={_("Language and settings")} commands={commands}>
        <Icon name="menu" />
      </MenuButton>
      <Progress />
    </header>
  );
}

function Progress() {
  return (
    firstLoads.value > 0 && <span class="progress" role="progressbar" aria-label={_("Loading…")} />
  );
}
