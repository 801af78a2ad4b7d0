import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Sensitivity } from "./Sensitivity";

export default {
  studyViews: [
    {
      name: "sensitivity",
      title: N_("Sensitivity"),
      group: "analyses",
      order: 60,
      component: Sensitivity,
    },
  ],
} satisfies Contribution;
