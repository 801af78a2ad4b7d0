/** Keeps the grid in step with the server for as long as it is on screen. */

import { effect, untracked } from "@preact/signals";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { ApiError } from "@/api/client";
import type { OpenStudy } from "@/study/study";
import type { Grid } from "./model/grid";

/** Ranks and totals are fetched anew once the typing has paused for this long. */
const LULL_MS = 700;
const RETRY_MS = 3000;

/** Returns the error that keeps the worksheet from loading, if there is one. */
export function useSync(grid: Grid): unknown {
  const [error, setError] = useState<unknown>();
  useLayoutEffect(() => watch(grid.study, setError), []);
  useEffect(() => effect(() => arrive(grid)), []);
  return error;
}

function watch(study: OpenStudy, report: (error: unknown) => void): () => void {
  const { worksheet, saves } = study;
  let timer: number | undefined;
  let busy = false;

  function plan(least = 0) {
    const { behind } = worksheet;
    const outdated = worksheet.outdated.value;
    clearTimeout(timer);
    // The answer to a save brings others' changes with it.
    if (saves.waiting.value.length && worksheet.head.peek()) return;
    if (outdated === "wholly") timer = setTimeout(run, least, () => worksheet.load());
    else if (behind) timer = setTimeout(run, least, () => worksheet.catchUp());
    else if (outdated === "partly")
      timer = setTimeout(run, LULL_MS + least, () => worksheet.load());
  }

  async function run(request: () => Promise<void>) {
    if (busy) return;
    busy = true;
    const error = await request().catch((failure: unknown) => failure);
    busy = false;
    report(error);
    if (error instanceof ApiError && error.status === 422)
      worksheet.reshape({ layout: null, extra: [] });
    if (worksheet.watched) plan(error ? RETRY_MS : 0);
  }

  worksheet.watched = true;
  const stop = effect(() => plan());
  return () => {
    worksheet.watched = false;
    clearTimeout(timer);
    stop();
  };
}

/** Follows a link from another view, once the lines that it names are in hand. */
function arrive(grid: Grid): void {
  const { destination, worksheet } = grid.study;
  const goal = destination.value;
  if (!goal || !worksheet.head.value || worksheet.behind) return;
  untracked(() => {
    destination.value = null;
    if ("line" in goal) grid.reveal(goal.line, goal.key);
    else grid.sift({ chosen: { ids: new Set(goal.lines), label: goal.label } }, true);
  });
}
