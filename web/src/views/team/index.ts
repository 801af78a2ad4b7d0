import { session } from "@/api/client";
import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Comments, LineComments } from "./Comments";
import { History, LineHistory } from "./History";
import { Members } from "./Members";
import { Merge } from "./Merge";
import { Review, ReviewBadge } from "./Review";
import { Revisions } from "./Revisions";
import "./style.css";

export default {
  studyViews: [
    { name: "history", title: N_("History"), group: "team", component: History },
    { name: "comments", title: N_("Comments"), group: "team", component: Comments },
    { name: "revisions", title: N_("Revisions"), group: "team", component: Revisions },
    {
      name: "review",
      title: N_("Review"),
      group: "team",
      component: Review,
      when: (study) => !study.revision,
    },
    {
      name: "merge",
      title: N_("Merge a workbook"),
      group: "team",
      component: Merge,
      when: (study) => !study.readOnly,
    },
    {
      name: "members",
      title: N_("Members"),
      group: "team",
      component: Members,
      when: () => session.value.accounts,
    },
  ],
  linePanels: [
    { name: "comments", title: N_("Comments"), component: LineComments },
    { name: "history", title: N_("History"), component: LineHistory },
  ],
  badges: [ReviewBadge],
} satisfies Contribution;
