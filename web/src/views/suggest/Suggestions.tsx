import "./style.css";
import { useState } from "preact/hooks";
import { _, ngettext } from "@/i18n";
import { useRecords, useStudy, useStudyData } from "@/study/context";
import { type Item, itemOptions } from "@/study/items";
import { SelectField } from "@/ui/fields";
import { Empty, Problem } from "@/ui/Notices";
import { Generic } from "./Generic";
import { DuplicateTexts, Subject } from "./tables";
import type { Proposals, Suggestion, Ticks } from "./types";

function bySubject(suggestions: Suggestion[]): [string, Suggestion[]][] {
  return [...Map.groupBy(suggestions, (each) => `${each.item_id} ${each.function_id}`)];
}

export function Suggestions() {
  const study = useStudy();
  const [item, setItem] = useState("");
  const [ids, setIds] = useState<ReadonlySet<string>>(new Set());
  const items = useRecords<Item>("item").data ?? [];
  const { data, error } = useStudyData<Proposals>("suggestions", { item });
  const ticks: Ticks = {
    ids,
    set: (id, ticked) =>
      setIds((old) => new Set(ticked ? [...old, id] : [...old].filter((each) => each !== id))),
  };
  const suggestions = data?.suggestions.filter(({ id }) => ids.has(id)) ?? [];
  const duplicates = data?.duplicates.map(({ id }) => id).filter((id) => ids.has(id)) ?? [];
  const count = suggestions.length + duplicates.length;

  function accept() {
    setIds(new Set());
    return study.post("suggestions/accept", { suggestions, duplicates });
  }

  return (
    <>
      <div class="row fields suggest-bar">
        <SelectField
          label={_("Proposals for")}
          value={item}
          options={[{ value: "", label: _("Whole study") }, ...itemOptions(items)]}
          onChange={setItem}
        />
        <button type="button" class="primary push" disabled={!count} onClick={accept}>
          {_("Accept ticked ({0})", count)}
        </button>
      </div>
      <Problem error={error} />
      {data && <Offers data={data} ticks={ticks} />}
    </>
  );
}

function Offers({ data, ticks }: { data: Proposals; ticks: Ticks }) {
  if (!data.suggestions.length && !data.duplicates.length) {
    return <Empty title={_("Nothing to propose")} hint={_("Add an item first.")} />;
  }
  return (
    <>
      <Generic unanalysed={data.unanalysed} generic={data.generic} />
      <p class="note">
        {data.library.length === 0
          ? _("From prompts, part types and this study. Nothing is rated for you.")
          : ngettext(
              "From prompts, part types, this study and {0} other. Nothing is rated for you.",
              "From prompts, part types, this study and {0} others. Nothing is rated for you.",
              data.library.length,
            )}
      </p>
      {bySubject(data.suggestions).map(([key, proposals], at) => (
        <Subject key={key} proposals={proposals} first={at === 0} ticks={ticks} />
      ))}
      {data.omitted > 0 && (
        <p class="note">
          {ngettext(
            "{0} better analysed function or item is left out. Ask for it by name.",
            "{0} better analysed functions or items are left out. Ask for them by name.",
            data.omitted,
          )}
        </p>
      )}
      {data.duplicates.length > 0 && <DuplicateTexts groups={data.duplicates} ticks={ticks} />}
    </>
  );
}
