import "./style.css";
import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { Empty, Problem } from "@/ui/Notices";

/** The cards, by the keys of their sections. Other sections are left to the report. */
const CARDS = [
  "matrix",
  "pareto",
  "contributions",
  "fmeda",
  "completeness",
  "audit-overview",
  "top-risks",
];

export function Dashboard() {
  const study = useStudy();
  const { data, error } = useStudyData<Block[]>("sections/dashboard");
  if (error) return <Problem error={error} />;
  if (!data) return <p class="note">{_("Loading…")}</p>;
  const blocks = data.flatMap((each) =>
    each.block === "section" && each.key === "summary" ? each.blocks : [each],
  );
  const cards = CARDS.flatMap((key) =>
    blocks
      .filter((each) => each.block === "section" && each.key === key)
      .map((card) => ({ key, card })),
  );
  if (!cards.some(({ key }) => key === "completeness")) {
    return (
      <Empty title={_("Nothing to show yet")} hint={_("Add failure modes in the worksheet first.")}>
        <a class="button" href={study.href("worksheet")}>
          {_("Open the worksheet")}
        </a>
      </Empty>
    );
  }
  return (
    <>
      <Blocks blocks={blocks.filter((each) => each.block !== "section")} />
      <p class="note">{_("Click a figure, cell or row to see its lines in the worksheet.")}</p>
      <div class="dashboard-cards">
        {cards.map(({ key, card }) => (
          <div key={key} class={`card dashboard-${key}`}>
            <Blocks blocks={[card]} />
          </div>
        ))}
      </div>
    </>
  );
}
