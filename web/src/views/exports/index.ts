import "./style.css";
import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Exports } from "./Exports";

export default {
  studyViews: [
    { name: "exports", title: N_("Downloads"), group: "exports", order: 10, component: Exports },
  ],
} satisfies Contribution;
