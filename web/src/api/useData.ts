/** Server data for components. The last answer stays in view while the next one is on its way. */

import { signal } from "@preact/signals";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { apiUrl, get, type Query, send } from "./client";
import type { Choices } from "./types";

export interface Loaded<T> {
  data: T | undefined;
  error: unknown;
  reload: () => void;
}

const LONGEST_LULL_MS = 5000;

/** How many components are waiting for their first answer. */
export const firstLoads = signal(0);

/**
 * GETs `path` (nothing while it is null), and again whenever `version` changes. It first waits for
 * a lull of `patience` times the last answer's duration, so heavy analyses do not slow down typing.
 */
export function useData<T>(
  path: string | null,
  query?: Query,
  version: unknown = 0,
  patience = 3,
): Loaded<T> {
  const url = path === null ? null : apiUrl(path, query);
  const [answer, setAnswer] = useState<{ path: string | null; data?: T; error?: unknown }>();
  const [reloads, setReloads] = useState(0);
  const last = useRef({ url: "", took: 0, start: 0 });
  const wanted = useRef(url);
  wanted.current = url;

  async function load(path: string, url: string) {
    const start = performance.now();
    const first = Number(last.current.url !== url);
    firstLoads.value += first;
    const outcome = await get<T>(path, query).then(
      (data) => ({ data, error: undefined }),
      (error: unknown) => ({ error }),
    );
    firstLoads.value -= first;
    if (url !== wanted.current || start < last.current.start) return;
    last.current = { url, took: performance.now() - start, start };
    setAnswer((old) => ({ ...(old?.path === path ? old : { path }), ...outcome }));
  }

  useEffect(() => {
    if (path === null || url === null) return;
    const lull = last.current.url === url ? patience * last.current.took : 0;
    const timer = setTimeout(load, Math.min(lull, LONGEST_LULL_MS), path, url);
    return () => clearTimeout(timer);
  }, [url, version, reloads, patience]);

  const current = answer?.path === path ? answer : undefined;
  return { data: current?.data, error: current?.error, reload: () => setReloads((n) => n + 1) };
}

const choices = signal<Choices>();
let asked = false;

/** The kinds, profiles, layouts, columns and formats on offer. They never change. */
export function useChoices(): Choices | undefined {
  useEffect(() => void fetchChoices(), []);
  return choices.value;
}

async function fetchChoices(): Promise<void> {
  if (asked) return;
  asked = true;
  try {
    choices.value = await get<Choices>("choices");
  } finally {
    asked = choices.value !== undefined;
  }
}

/** Uploads a file to a route that stores nothing, again whenever the query or `round` changes. */
export function usePreview<T>(path: string, file: File | undefined, query: Query, round = 0) {
  const url = apiUrl(path, query);
  const request = useMemo(() => ({}), [url, file, round]);
  const [answer, setAnswer] = useState<{ request?: object; data?: T; error?: unknown }>({});
  useEffect(() => {
    if (!file) return;
    let wanted = true;
    send<T>("POST", path, file, { ...query, name: file.name }).then(
      (data) => wanted && setAnswer({ request, data }),
      (error) => wanted && setAnswer(({ data }) => ({ request, data, error })),
    );
    return () => {
      wanted = false;
    };
  }, [request]);
  const busy = answer.request !== request;
  return {
    busy,
    error: answer.error,
    /** The answer for this very file and query. */
    data: busy || answer.error ? undefined : answer.data,
    /** The last answer that there was. */
    last: answer.data,
  };
}
