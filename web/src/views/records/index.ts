import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { LineDetails } from "./LineDetails";
import { Records } from "./Records";

export default {
  studyViews: [
    { name: "records", title: N_("Records"), group: "plan", order: 30, component: Records },
  ],
  linePanels: [{ name: "details", title: N_("Details"), order: 10, component: LineDetails }],
} satisfies Contribution;
