/** How the level of a finding is shown: by shape first, so that colour is never needed. */

import type { Level } from "@/api/types";
import { _, N_ } from "@/i18n";

export const LEVELS: Record<Level, string> = {
  error: N_("error"),
  warning: N_("warning"),
  note: N_("note"),
};

export function worstLevel(findings: { level: Level }[]): Level | undefined {
  const levels = Object.keys(LEVELS) as Level[];
  return levels.find((level) => findings.some((each) => each.level === level));
}

export function LevelSign({ level, detail }: { level: Level; detail?: string }) {
  return (
    <span
      class="level"
      data-level={level}
      role="img"
      aria-label={_(LEVELS[level])}
      title={detail}
    />
  );
}
