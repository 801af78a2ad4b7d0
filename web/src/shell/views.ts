/** Everything that the folders under src/views contribute, in order. */

import contributions from "views";

function ordered<T extends { order?: number }>(entries: T[]): T[] {
  return entries.sort((a, b) => (a.order ?? 50) - (b.order ?? 50));
}

// Functions, since views import this module while the list is still being made.
export const studyViews = () => ordered(contributions.flatMap((each) => each.studyViews ?? []));
export const appViews = () => ordered(contributions.flatMap((each) => each.appViews ?? []));
export const linePanels = () => ordered(contributions.flatMap((each) => each.linePanels ?? []));
export const badges = () => contributions.flatMap((each) => each.badges ?? []);
