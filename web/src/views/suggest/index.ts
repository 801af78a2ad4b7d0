import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Suggestions } from "./Suggestions";
import "./style.css";

export default {
  studyViews: [
    {
      name: "suggestions",
      title: N_("Suggestions"),
      group: "analyses",
      order: 40,
      component: Suggestions,
    },
  ],
} satisfies Contribution;
