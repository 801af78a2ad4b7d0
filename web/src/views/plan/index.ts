import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Plan } from "./Plan";

export default {
  studyViews: [{ name: "plan", title: N_("Plan"), group: "plan", order: 10, component: Plan }],
} satisfies Contribution;
