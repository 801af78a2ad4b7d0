import type { Block } from "@/api/blocks";
import { useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { Problem } from "@/ui/Notices";

/** What changed from one revision to another or, without `to`, to the study as it is now. */
export function Redline({ from, to }: { from: string | number; to?: string }) {
  const { data, error } = useStudyData<Block[]>("comparison", { base: from, revision: to || null });
  return (
    <>
      <Problem error={error} />
      {data && <Blocks blocks={data} level={3} />}
    </>
  );
}
