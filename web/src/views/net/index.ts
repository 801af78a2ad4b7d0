import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Browser } from "./Browser";
import { Levels } from "./Levels";
import { Lists } from "./Lists";
import "./style.css";

export default {
  studyViews: [
    { name: "net", title: N_("Failure net"), group: "analyses", order: 20, component: Browser },
    { name: "levels", title: N_("Levels"), group: "analyses", order: 22, component: Levels },
    { name: "lists", title: N_("Cross-checks"), group: "analyses", order: 24, component: Lists },
  ],
} satisfies Contribution;
