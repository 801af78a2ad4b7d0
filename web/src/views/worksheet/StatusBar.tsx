import { useEffect } from "preact/hooks";
import type { Level } from "@/api/types";
import { _, ngettext } from "@/i18n";
import { Chip, Legend, type LegendEntry } from "@/ui/Notices";
import { LEVELS, LevelSign } from "./levels";
import { choiceFor } from "./model/entry";
import type { Grid } from "./model/grid";

const MESSAGE_MS = 6000;

export function StatusBar({ grid }: { grid: Grid }) {
  const message = grid.message.value;
  useEffect(() => {
    const timer = setTimeout(() => grid.say(""), MESSAGE_MS);
    return () => clearTimeout(timer);
  }, [message]);
  const about = aboutCell(grid);
  return (
    <div class="status-bar">
      <b role="status">{message}</b>
      <span id="cell-status" title={about}>
        {about}
      </span>
      <Legend entries={riskLegend(grid)} />
      <span>{ngettext("{0} line", "{0} lines", grid.draft.order.value.length)}</span>
    </div>
  );
}

/** The active cell's findings or, failing that, what its rating means. */
function aboutCell({ cursor, draft, studyFindings }: Grid): string {
  const [line = "", column] = [cursor.line.value, cursor.column.value];
  if (!column) return "";
  const all = [...(draft.row(line)?.findings ?? []), ...(studyFindings.value.get(line) ?? [])];
  const findings = all.filter(({ key }) => key === column.key);
  if (findings.length) return findings.map(({ message, cure }) => `${message} ${cure}`).join(" ");
  const level = column.choices[choiceFor(column, draft.text(line, column.key))];
  if (!level || column.type !== "rating") return column.name;
  return [`${column.name} ${level.value}`, level.label, level.description]
    .filter(Boolean)
    .join(" · ");
}

export function riskLegend(grid: Grid): LegendEntry[] {
  const classes = (grid.study.worksheet.head.value?.legend ?? []).map(({ tone, label }) => ({
    sign: <Chip tone={tone}>&nbsp;</Chip>,
    meaning: label,
  }));
  const action = { sign: <b class="needs-action">!</b>, meaning: _("Needs action") };
  const same = classes.find(({ meaning }) => meaning === action.meaning);
  const levels = Object.entries(LEVELS).map(([level, word]) => ({
    sign: <LevelSign level={level as Level} />,
    meaning: _(word),
  }));
  return [
    ...(same ? [{ ...action, sign: [action.sign, same.sign] }] : [...classes, action]),
    ...levels,
  ];
}
