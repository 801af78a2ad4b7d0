import "./style.css";
import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Allocations } from "./Allocations";
import { Rates } from "./Rates";
import { CriticalityResults, FmedaResults } from "./results";
import { Safety } from "./Safety";

export default {
  studyViews: [
    { name: "rates", title: N_("Failure rates"), group: "plan", order: 40, component: Rates },
    { name: "safety", title: N_("Safety functions"), group: "plan", order: 42, component: Safety },
    {
      name: "allocation",
      title: N_("Allocation"),
      group: "plan",
      order: 44,
      component: Allocations,
    },
    {
      name: "criticality",
      title: N_("Criticality"),
      group: "results",
      order: 20,
      component: CriticalityResults,
    },
    { name: "fmeda", title: N_("FMEDA"), group: "results", order: 22, component: FmedaResults },
  ],
} satisfies Contribution;
