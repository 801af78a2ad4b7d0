import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Trees } from "./Trees";
import "./style.css";

export default {
  studyViews: [
    { name: "trees", title: N_("Fault trees"), group: "analyses", order: 30, component: Trees },
  ],
} satisfies Contribution;
