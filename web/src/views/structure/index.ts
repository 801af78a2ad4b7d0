import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Redundancy } from "./Redundancy";
import { Structure } from "./Structure";
import "./style.css";

export default {
  studyViews: [
    {
      name: "structure",
      title: N_("Structure"),
      group: "analyses",
      order: 10,
      component: Structure,
    },
    {
      name: "redundancy",
      title: N_("Redundancy"),
      group: "analyses",
      order: 28,
      component: Redundancy,
    },
  ],
} satisfies Contribution;
