import { useEffect } from "preact/hooks";
import type { Findings } from "@/api/types";
import { _ } from "@/i18n";
import { useStudyData } from "@/study/context";
import { LevelSign } from "../levels";
import type { Grid } from "../model/grid";

/** The toolbar's buttons for the side panel. Being always on screen, they fetch the audit. */
export function PanelButtons({ grid: { panel, audit } }: { grid: Grid }) {
  // While only their count shows, the findings of a large study can wait for a real pause.
  const { data } = useStudyData<Findings>("findings", {}, panel.value === "findings" ? 2 : 12);
  useEffect(() => {
    if (data) audit.value = data;
  }, [data]);
  const opening = (name: typeof panel.value) => ({
    class: "quiet",
    "aria-pressed": panel.value === name,
    onClick: () => (panel.value = panel.value === name ? null : name),
  });
  const counts = audit.value?.counts;
  return (
    <>
      <button type="button" {...opening("findings")}>
        {_("Findings")}
        {(["error", "warning"] as const)
          .filter((level) => counts?.[level])
          .map((level) => (
            <span key={level}>
              <LevelSign level={level} /> {counts?.[level]}
            </span>
          ))}
      </button>
      <button type="button" {...opening("line")}>
        {_("This line")}
      </button>
    </>
  );
}
