/** Starting parts off with generic modes, and the way to those that await review. */

import { _, ngettext } from "@/i18n";
import { useStudy } from "@/study/context";
import type { Proposals } from "./types";

export function Generic({ unanalysed, generic }: Pick<Proposals, "unanalysed" | "generic">) {
  const study = useStudy();
  return (
    <>
      {unanalysed > 0 && !study.readOnly && (
        <p class="card row">
          {ngettext("{0} part has no analysis yet.", "{0} parts have no analysis yet.", unanalysed)}
          <button type="button" onClick={() => study.post("suggestions/start")}>
            {_("Start with generic modes")}
          </button>
        </p>
      )}
      {generic.length > 0 && (
        <p class="card row">
          {ngettext(
            "{0} line is generic. Check it, then clear its generic source.",
            "{0} lines are generic. Check each, then clear its generic source.",
            generic.length,
          )}
          <button type="button" onClick={() => study.showLines(generic, _("Generic source"))}>
            {_("Show in the worksheet")}
          </button>
        </p>
      )}
    </>
  );
}
