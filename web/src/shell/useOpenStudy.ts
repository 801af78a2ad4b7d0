import { useEffect, useState } from "preact/hooks";
import { get } from "@/api/client";
import type { Summary } from "@/api/types";
import { OpenStudy } from "@/study/study";
import { useWarningOnLeaving } from "@/ui/leaving";

/** Opens a study. One that is left with unsaved edits is kept, and found again on coming back. */
export function useOpenStudy(id: string | null, revision: string | null, stranger: boolean) {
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
