/** Every page of the workbench, in the order of its tabs and menus. */

import type { ComponentType } from "preact";
import { session } from "@/api/client";
import { N_ } from "@/i18n";
import type { OpenStudy } from "@/study/study";
import { Account } from "@/views/account/Account";
import { Login, Logout } from "@/views/account/Login";
import { Users } from "@/views/account/Users";
import { Board } from "@/views/board/Board";
import { Dashboard } from "@/views/dashboard/Dashboard";
import { Budget } from "@/views/decisions/Budget";
import { Sensitivity } from "@/views/decisions/Sensitivity";
import { Exports } from "@/views/exports/Exports";
import { Method, Scales } from "@/views/method/Method";
import { Levels } from "@/views/net/Levels";
import { Lists } from "@/views/net/Lists";
import { Net } from "@/views/net/Net";
import { Trees } from "@/views/net/Trees";
import { Plan } from "@/views/plan/Plan";
import { Allocations } from "@/views/rates/Allocations";
import { Rates } from "@/views/rates/Rates";
import { CriticalityResults, FmedaResults } from "@/views/rates/results";
import { Safety } from "@/views/rates/Safety";
import { Records } from "@/views/records/Records";
import { Reuse } from "@/views/reuse/Reuse";
import { Start } from "@/views/start/Start";
import { Redundancy } from "@/views/structure/Redundancy";
import { Structure } from "@/views/structure/Structure";
import { Suggestions } from "@/views/suggest/Suggestions";
import { Comments } from "@/views/team/Comments";
import { History } from "@/views/team/History";
import { Members } from "@/views/team/Members";
import { Merge } from "@/views/team/Merge";
import { Review } from "@/views/team/Review";
import { Revisions } from "@/views/team/Revisions";
import { WorksheetView } from "@/views/worksheet/WorksheetView";

interface View {
  /** Its name in addresses. */
  name: string;
  title: string;
  component: ComponentType;
}

/** A page of a study, at #/studies/ID/NAME. */
export interface StudyView extends View {
  /** It fills the window and scrolls by itself; its heading is not shown. */
  bare?: boolean;
  when?: (study: OpenStudy) => boolean;
}

export const STUDY_TABS: { title: string; views: StudyView[] }[] = [
  {
    title: N_("Plan"),
    views: [
      { name: "plan", title: N_("Plan"), component: Plan },
      { name: "scales", title: N_("Scales"), component: Scales },
      { name: "method", title: N_("Method"), component: Method },
      { name: "records", title: N_("Records"), component: Records },
      { name: "rates", title: N_("Failure rates"), component: Rates },
      { name: "safety", title: N_("Safety functions"), component: Safety },
      { name: "allocation", title: N_("Allocation"), component: Allocations },
    ],
  },
  {
    title: N_("Worksheet"),
    views: [{ name: "worksheet", title: N_("Worksheet"), component: WorksheetView, bare: true }],
  },
  {
    title: N_("Results"),
    views: [
      { name: "dashboard", title: N_("Dashboard"), component: Dashboard },
      { name: "criticality", title: N_("Criticality"), component: CriticalityResults },
      { name: "fmeda", title: N_("FMEDA"), component: FmedaResults },
    ],
  },
  {
    title: N_("Analyses"),
    views: [
      { name: "structure", title: N_("Structure"), component: Structure },
      { name: "net", title: N_("Failure net"), component: Net },
      { name: "levels", title: N_("Levels"), component: Levels },
      { name: "lists", title: N_("Cross-checks"), component: Lists },
      { name: "redundancy", title: N_("Redundancy"), component: Redundancy },
      { name: "trees", title: N_("Fault trees"), component: Trees },
      { name: "suggestions", title: N_("Suggestions"), component: Suggestions },
      { name: "reuse", title: N_("Reuse"), component: Reuse },
      { name: "sensitivity", title: N_("Sensitivity"), component: Sensitivity },
    ],
  },
  {
    title: N_("Actions"),
    views: [
      { name: "actions", title: N_("Action board"), component: Board },
      { name: "budget", title: N_("Budget"), component: Budget },
    ],
  },
  {
    title: N_("Team"),
    views: [
      { name: "history", title: N_("History"), component: History },
      { name: "comments", title: N_("Comments"), component: Comments },
      { name: "revisions", title: N_("Revisions"), component: Revisions },
      { name: "review", title: N_("Review"), component: Review, when: (it) => !it.revision },
      {
        name: "merge",
        title: N_("Merge a workbook"),
        component: Merge,
        when: (it) => !it.readOnly,
      },
      { name: "members", title: N_("Members"), component: Members, when: loggedIn },
    ],
  },
  { title: N_("Export"), views: [{ name: "exports", title: N_("Export"), component: Exports }] },
];

/** The pages outside any study, at #/NAME. Those that are `listed` are in the top bar's menu. */
export const APP_VIEWS: (View & { listed?: () => boolean })[] = [
  { name: "", title: N_("Studies"), component: Start },
  { name: "login", title: N_("Log in"), component: Login },
  { name: "account", title: N_("My account"), component: Account, listed: loggedIn },
  { name: "users", title: N_("Users"), component: Users, listed: administers },
  { name: "logout", title: N_("Log out"), component: Logout, listed: loggedIn },
];

function loggedIn(): boolean {
  return session.value.accounts && session.value.user !== null;
}

function administers(): boolean {
  return loggedIn() && Boolean(session.value.user?.admin);
}
