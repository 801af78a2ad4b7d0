import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { Empty, Problem } from "@/ui/Notices";

/** Common-cause candidates, hidden failures, symptoms and the troubleshooting guide. */
export function Lists() {
  const { data, error } = useStudyData<Block[]>("sections/net");
  const lists = data?.filter((each) => each.block === "section" && each.key !== "net");
  return (
    <>
      <Problem error={error} />
      {lists?.length === 0 && (
        <Empty
          title={_("Nothing to list")}
          hint={_("These lists come from the columns Part number, Hidden failure and Symptom.")}
        />
      )}
      <Blocks blocks={lists ?? []} />
    </>
  );
}
