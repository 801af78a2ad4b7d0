import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Reuse } from "./Reuse";
import "./style.css";

export default {
  studyViews: [
    { name: "reuse", title: N_("Reuse"), group: "analyses", order: 50, component: Reuse },
  ],
} satisfies Contribution;
