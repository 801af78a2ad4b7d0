import "@/forms/style.css";
import "./style.css";
import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Board } from "./Board";

export default {
  studyViews: [
    { name: "actions", title: N_("Action board"), group: "actions", order: 10, component: Board },
  ],
} satisfies Contribution;
