import { ngettext } from "@/i18n";
import { useStudy } from "@/study/context";
import type { Named } from "./data";

export function LinesButton({ entry }: { entry: Named }) {
  const study = useStudy();
  if (!entry.lines.length) return null;
  return (
    <button type="button" class="link" onClick={() => study.showLines(entry.lines, entry.label)}>
      {ngettext("Show {0} line", "Show {0} lines", entry.lines.length)}
    </button>
  );
}
