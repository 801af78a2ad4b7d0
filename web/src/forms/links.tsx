/** The controls that point to other records. */

import { useState } from "preact/hooks";
import type { Kind } from "@/api/types";
import { _ } from "@/i18n";
import { AddField } from "@/ui/AddField";
import { SearchField } from "@/ui/fields";
import { alternatives, useFound } from "./data";
import { IconButton } from "./IconButton";
import { ChoiceInput, type InputProps, useLabelling } from "./inputs";
import { optional, type SpecOf } from "./spec";

/** The records to choose from, and a search field once they are too many for a list. */
function useCandidates(kind: Kind, ids: string[], label: string) {
  const [text, setText] = useState("");
  const found = useFound(kind, { text, id: ids }).data;
  const searchable = text || (found && found.total > found.matches.length);
  const search = searchable && (
    <SearchField label={_("Search for: {0}", label)} value={text} onChange={setText} />
  );
  const chosen = found?.chosen ?? [];
  const others = found?.matches.filter(({ record }) => !ids.includes(record.id));
  const named = ids.map((value) => {
    const known = [...chosen, ...(found?.matches ?? [])].find(({ record }) => record.id === value);
    return { value, label: known?.label ?? "…" };
  });
  return { named, others: alternatives(others), all: alternatives(found?.matches), search };
}

export function LinkInput({ spec, slot, row }: InputProps<SpecOf<"link">>) {
  const id = slot.get() as string | undefined;
  const { named, all, search } = useCandidates(spec.kind, id ? [id] : [], spec.label);
  const offered = all.some(({ value }) => value === id) ? all : [...named, ...all];
  const listed = optional(offered, spec.blank);
  return (
    <div class="forms-link">
      <ChoiceInput spec={{ ...spec, type: "choice", alternatives: listed }} slot={slot} row={row} />
      {search}
    </div>
  );
}

export function LinksInput(props: InputProps<SpecOf<"links">>) {
  const { spec, slot } = props;
  const ids = () => (slot.get() ?? []) as string[];
  const { named, others, search } = useCandidates(spec.kind, ids(), spec.label);
  const labelling = useLabelling(props);
  const options = others.map(({ value, label }) => ({ value: String(value), label }));
  return (
    <div class="forms-link wide">
      <AddField
        {...labelling}
        prompt={_("Add…")}
        options={options}
        onAdd={(id) => slot.set([...ids(), id])}
      />
      {search}
      <ul class="forms-chosen">
        {named.map(({ value, label }) => (
          <li key={value}>
            {label}
            <IconButton
              icon="close"
              label={_("Remove {0}", label)}
              onClick={() => slot.set(ids().filter((each) => each !== value))}
            />
          </li>
        ))}
      </ul>
    </div>
  );
}
