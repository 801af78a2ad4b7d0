import "./style.css";
import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Method, Scales } from "./Method";

export default {
  studyViews: [
    { name: "scales", title: N_("Scales"), group: "plan", order: 20, component: Scales },
    { name: "method", title: N_("Method"), group: "plan", order: 25, component: Method },
  ],
} satisfies Contribution;
