import { useState } from "preact/hooks";
import { _ } from "@/i18n";

/** The start of a long list, and the button that shows more of it. */
export function useFirst<T>(all: T[], atFirst: number) {
  const [count, setCount] = useState(atFirst);
  const more = <ShowMore shown={count} total={all.length} onClick={() => setCount(count * 10)} />;
  return [all.slice(0, count), more] as const;
}

export function ShowMore(props: { shown: number; total: number; onClick: () => void }) {
  if (props.shown >= props.total) return null;
  return (
    <button type="button" class="link" onClick={props.onClick}>
      {_("Show more ({0} of {1} shown)", props.shown, props.total)}
    </button>
  );
}
