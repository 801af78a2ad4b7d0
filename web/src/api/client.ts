/** Requests to the server, in the user's language and with the session's CSRF token. */

import { signal } from "@preact/signals";
import { _, capitalised, language } from "@/i18n";
import type { Clash, Session } from "./types";

type Scalar = string | number | boolean;
export type Query = Record<string, Scalar | Scalar[] | null | undefined>;

/** A refusal by the server or, with status 0, no answer at all. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly place = "",
    readonly clash?: Clash,
  ) {
    super(message);
  }

  /** Whether the same request may succeed later. A fault of the server's own, 500, will not. */
  get passing(): boolean {
    return [0, 401, 408, 429].includes(this.status) || this.status > 500;
  }
}

export const session = signal<Session>({
  accounts: false,
  user: null,
  csrf: "",
  storage: "",
});

/** Asks who is logged in. Call it after logging in or out, and the page follows. */
export async function refreshSession(): Promise<void> {
  session.value = await get<Session>("session");
}

export function withQuery(path: string, query: Query = {}): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, String(value)]),
  );
  return pairs.length ? `${path}?${new URLSearchParams(pairs)}` : path;
}

/** The address of an API path such as "studies", for requests, links and images alike. */
export function apiUrl(path: string, query?: Query): string {
  return withQuery(`api/${path}`, { lang: language, ...query });
}

export function get<T>(path: string, query?: Query): Promise<T> {
  return send("GET", path, undefined, query);
}

/** Sends a file as it is and any other body as JSON. */
export async function send<T>(
  method: string,
  path: string,
  body?: unknown,
  query?: Query,
): Promise<T> {
  const upload = body instanceof Blob;
  const headers = {
    "Content-Type": upload ? "application/octet-stream" : "application/json",
    "X-CSRF-Token": session.peek().csrf,
  };
  const options = { method, headers, body: upload ? body : JSON.stringify(body) };
  const text = await request(apiUrl(path, query), options, (response) => response.text());
  return text ? JSON.parse(text) : (undefined as T);
}

/** Saves what an address answers as a file. Unlike a plain link, it can fail with a message. */
export async function download(url: string): Promise<void> {
  const link = document.createElement("a");
  await request(url, {}, async (response) => {
    const name = /filename\*=UTF-8''(.+)/.exec(response.headers.get("Content-Disposition") ?? "");
    link.download = decodeURIComponent(name?.[1] ?? "");
    link.href = URL.createObjectURL(await response.blob());
  });
  link.click();
  setTimeout(URL.revokeObjectURL, 60_000, link.href);
}

async function request<T>(
  url: string,
  options: RequestInit,
  read: (response: Response) => Promise<T>,
): Promise<T> {
  let error: ApiError;
  try {
    const response = await fetch(url, options);
    if (response.ok) return await read(response);
    error = refusal(response.status, await response.text());
  } catch {
    throw new ApiError(0, _("The server does not answer. Check that it is still running."));
  }
  if (error.status === 401 && !url.startsWith("api/session")) await refreshSession();
  throw error;
}

function refusal(status: number, text: string): ApiError {
  try {
    const { cause, cure, place, clash } = JSON.parse(text);
    // The product's name stays in lower case.
    const sentence = cause.startsWith("fmeca") ? cause : capitalised(cause);
    return new ApiError(status, `${sentence} ${cure ?? ""}`.trim(), place, clash ?? undefined);
  } catch {
    // A proxy answers in its own way.
    return new ApiError(status, _("The server answered with status {0}.", status));
  }
}
