import { useState } from "preact/hooks";
import type { Kind } from "@/api/types";
import { SearchField } from "@/ui/fields";
import { ShowMore } from "@/ui/ShowMore";
import { useFound } from "./data";

const PAGE = 50;
const MOST_FETCHED = 5000;
const SEARCH_ABOVE = 12;

/** The records of a kind, a page at a time, with a search field once they are many. */
export function usePagedRecords(kind: Kind, query?: { item?: string; id?: string }) {
  const [text, setText] = useState("");
  const [limit, setLimit] = useState(PAGE);
  const { data: found, error } = useFound(kind, {
    ...query,
    text,
    limit: Math.min(limit, MOST_FETCHED),
  });
  const total = found?.total ?? 0;
  const search = (text || total > SEARCH_ABOVE) && <SearchField value={text} onChange={setText} />;
  const more = (
    <ShowMore
      shown={found?.matches.length ?? 0}
      total={total}
      onClick={() => setLimit(limit * 2)}
    />
  );
  const makeRoomForOneMore = () => setLimit(Math.max(limit, total + 1));
  return { found, error, search, more, makeRoomForOneMore };
}
