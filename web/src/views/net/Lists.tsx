import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { Empty } from "@/ui/Notices";
import { Results } from "@/ui/Results";

/** Common-cause candidates, hidden failures, symptoms and the troubleshooting guide. */
export function Lists() {
  const lists = (blocks: Block[]) =>
    blocks.filter((each) => each.block === "section" && each.key !== "net");
  return (
    <Results part="sections/net" pick={lists}>
      <Empty
        title={_("Nothing to list")}
        hint={_("These lists come from the columns Part number, Hidden failure and Symptom.")}
      />
    </Results>
  );
}
