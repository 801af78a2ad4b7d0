/** Subsystems that are analysed in studies of their own. */

import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";

interface Subsystem {
  id: string;
  changes: number;
  blocks: Block[];
}

export function LinkedStudies() {
  const study = useStudy();
  const { data } = useStudyData<Subsystem[]>("subsystems");
  if (!data?.length) return null;
  return (
    <section>
      <h2>{_("Linked studies")}</h2>
      {data.map(({ id, changes, blocks }) => (
        <div key={id}>
          <Blocks blocks={blocks} level={3} />
          {changes > 0 && !study.readOnly && (
            <button type="button" onClick={() => study.post("subsystems/refresh", { item: id })}>
              {_("Take the changes")}
            </button>
          )}
        </div>
      ))}
    </section>
  );
}
