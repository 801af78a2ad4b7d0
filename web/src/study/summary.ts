/** A study's title and review state, in words. */

import type { Summary } from "@/api/types";
import { _, N_ } from "@/i18n";

export const STATES = { draft: N_("Draft"), in_review: N_("In review"), approved: N_("Approved") };

export function titleOf(study: Summary): string {
  return study.title || _("Untitled study");
}
