import "./style.css";
import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Start } from "./Start";

export default {
  appViews: [{ name: "", title: N_("Studies"), component: Start }],
} satisfies Contribution;
