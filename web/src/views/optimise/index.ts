import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Budget } from "./Budget";

export default {
  studyViews: [
    { name: "budget", title: N_("Budget"), group: "actions", order: 40, component: Budget },
  ],
} satisfies Contribution;
