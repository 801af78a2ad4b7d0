/** What a folder under src/views adds to the workbench, as the default export of its index.ts. */

import type { ComponentType } from "preact";
import { N_ } from "@/i18n";
import type { OpenStudy } from "@/study/study";

/** The tabs of a study, in order. Views of one group share a tab. */
export const GROUPS = {
  plan: N_("Plan"),
  worksheet: N_("Worksheet"),
  results: N_("Results"),
  analyses: N_("Analyses"),
  actions: N_("Actions"),
  team: N_("Team"),
  exports: N_("Export"),
};

interface Entry<Props = object> {
  /** Its name in addresses. */
  name: string;
  /** Marked with N_. */
  title: string;
  /** Lower comes first; 50 if left out. */
  order?: number;
  component: ComponentType<Props>;
}

/** A page of a study, at #/studies/ID/NAME. */
export interface StudyView extends Entry {
  group: keyof typeof GROUPS;
  /** It fills the window and scrolls by itself; its heading is not shown. */
  bare?: boolean;
  when?: (study: OpenStudy) => boolean;
}

/** A page outside any study, at #/NAME. The one named "login" shows when a log-in is needed. */
export interface AppView extends Entry {
  /** Whether the top bar links to it. */
  listed?: () => boolean;
}

/** A tab beside the grid, about the line that the cursor is on. */
export type LinePanel = Entry<{ line: string }>;

export interface Contribution {
  studyViews?: StudyView[];
  appViews?: AppView[];
  linePanels?: LinePanel[];
  /** Small things for the top bar of a study, such as its review state. */
  badges?: ComponentType[];
}
