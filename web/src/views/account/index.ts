import { session } from "@/api/client";
import { N_ } from "@/i18n";
import type { Contribution } from "@/shell/registry";
import { Account } from "./Account";
import { Login, Logout } from "./Login";
import { Users } from "./Users";
import "./style.css";

const loggedIn = () => session.value.accounts && session.value.user !== null;
const administers = () => loggedIn() && Boolean(session.value.user?.admin);

export default {
  appViews: [
    { name: "login", title: N_("Log in"), component: Login },
    { name: "account", title: N_("My account"), component: Account, listed: loggedIn },
    { name: "users", title: N_("Users"), component: Users, listed: administers },
    { name: "logout", title: N_("Log out"), component: Logout, listed: loggedIn },
  ],
} satisfies Contribution;
