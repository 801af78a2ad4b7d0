import "./style.css";
import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Dashboard } from "./Dashboard";

export default {
  studyViews: [
    {
      name: "dashboard",
      title: N_("Dashboard"),
      group: "results",
      order: 10,
      component: Dashboard,
    },
  ],
} satisfies Contribution;
