/** Server data for components. The last answer stays in view while the next one is on its way. */

import { useEffect, useRef, useState } from "preact/hooks";
import { apiUrl, get, type Query } from "./client";
import type { Choices } from "./types";

export interface Loaded<T> {
  data: T | undefined;
  error: unknown;
  reload: () => void;
}

/**
 * GETs `path` (nothing while it is null), and again whenever `version` changes. The longer an
 * answer took, the longer a lull it waits for, so that heavy analyses do not slow down typing.
 */
export function useData<T>(path: string | null, query?: Query, version: unknown = 0): Loaded<T> {
  const url = path === null ? null : apiUrl(path, query);
  const [answer, setAnswer] = useState<{ path: string | null; data?: T; error?: unknown }>();
  const [reloads, setReloads] = useState(0);
  const last = useRef({ url: "", took: 0 });

  useEffect(() => {
    if (path === null || url === null) return;
    let wanted = true;
    async function load(path: string, url: string) {
      const start = performance.now();
      try {
        const data = await get<T>(path, query);
        if (wanted) setAnswer({ path, data });
      } catch (error) {
        if (wanted) setAnswer((old) => ({ ...(old?.path === path ? old : { path }), error }));
      }
      last.current = { url, took: performance.now() - start };
    }
    const lull = last.current.url === url ? Math.min(3 * last.current.took, 3000) : 0;
    const timer = setTimeout(load, lull, path, url);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [url, version, reloads]);

  const current = answer?.path === path ? answer : undefined;
  return { data: current?.data, error: current?.error, reload: () => setReloads((n) => n + 1) };
}

/** The kinds, profiles, layouts, columns and formats on offer, with translated labels. */
export function useChoices(): Choices | undefined {
  return useData<Choices>("choices").data;
}
