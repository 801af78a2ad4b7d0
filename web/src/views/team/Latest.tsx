import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Query } from "@/api/client";
import { _ } from "@/i18n";
import { useStudyData } from "@/study/context";
import { Problem } from "@/ui/Notices";

const PAGE = 50;

interface Props<T> {
  part: string;
  query?: Query;
  children: (entries: T[]) => ComponentChildren;
}

/** A list that runs back in time, a page at a time. The first page follows new events. */
export function Latest<T extends { version: number }>({ part, query, children }: Props<T>) {
  const [starts, setStarts] = useState<number[]>([]);
  const { data, error } = useStudyData<T[]>(part, {
    ...query,
    before: starts.at(-1),
    limit: PAGE + 1,
  });
  const last = data && data.length > PAGE ? data[PAGE - 1] : undefined;
  return (
    <>
      <Problem error={error} />
      {data && children(data.slice(0, PAGE))}
      {(last || starts.length > 0) && (
        <div class="row">
          <button
            type="button"
            disabled={!starts.length}
            onClick={() => setStarts(starts.slice(0, -1))}
          >
            {_("Newer")}
          </button>
          <button
            type="button"
            disabled={!last}
            onClick={() => last && setStarts([...starts, last.version])}
          >
            {_("Older")}
          </button>
        </div>
      )}
    </>
  );
}
