/** Addresses live after the #, so that the workbench runs under any path of a proxy. */

import { signal } from "@preact/signals";
import { type Query, withQuery } from "@/api/client";

interface Route {
  path: string[];
  query: URLSearchParams;
}

function current(): Route {
  const [path = "", query = ""] = location.hash.slice(1).split("?");
  return { path: path.split("/").filter(Boolean), query: new URLSearchParams(query) };
}

export const route = signal(current());

addEventListener("hashchange", () => {
  route.value = current();
});

export function href(path: string, query?: Query): string {
  return `#/${withQuery(path, query)}`;
}

export function go(address: string): void {
  location.hash = address;
}
