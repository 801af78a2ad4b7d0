import "./style.css";
import "./grid/style.css";
import "./grid/editor.css";
import "./structure/style.css";
import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { WorksheetView } from "./WorksheetView";

export default {
  studyViews: [
    {
      name: "worksheet",
      title: N_("Worksheet"),
      group: "worksheet",
      bare: true,
      component: WorksheetView,
    },
  ],
} satisfies Contribution;
