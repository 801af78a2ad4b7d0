import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { Empty } from "@/ui/Notices";
import { Results, unwrapped } from "@/ui/Results";

export function CriticalityResults() {
  const hint = _("Give the items failure rates to see which modes and subsystems contribute most.");
  return (
    <Results part="sections/criticality" pick={unwrapped}>
      <Empty title={_("No failure rates yet")} hint={hint}>
        <a class="button" href={useStudy().href("rates")}>
          {_("Enter failure rates")}
        </a>
      </Empty>
    </Results>
  );
}

export function FmedaResults() {
  const hint = _("Give the items failure rates, then say which modes are safe or dangerous.");
  return (
    <Results part="sections/fmeda" pick={unwrapped}>
      <Empty title={_("No FMEDA yet")} hint={hint}>
        <a class="button" href={useStudy().href("safety")}>
          {_("Judge the modes")}
        </a>
      </Empty>
    </Results>
  );
}
