/** Draws any description as a form, or as a row of a table. */

import "./style.css";
import type { ComponentChildren } from "preact";
import type { Kind, Single } from "@/api/types";
import { List, NamedEntries } from "./collections";
import { ChoiceInput, FlagInput, type InputProps, TypedInput } from "./inputs";
import { LinkInput, LinksInput } from "./links";
import { PictureInput } from "./PictureInput";
import { RateInput } from "./RateInput";
import { type Data, type Slot, useRecordSlot } from "./slot";
import type { Spec, SpecOf } from "./spec";

export function Form({ fields, slot }: { fields: Spec[]; slot: Slot }) {
  return (
    <div class="form">
      {fields.map((spec) => (
        <Input key={spec.key || spec.label} spec={spec} slot={slot} />
      ))}
    </div>
  );
}

interface RecordProps {
  kind: Kind | Single;
  record: Data;
  /** The version of the study that the record was fetched at. */
  version: number;
  fields: Spec[];
}

/** Every field is saved as it is left. */
export function RecordForm({ kind, record, version, fields }: RecordProps) {
  return <Form key={record.id} fields={fields} slot={useRecordSlot(kind, record, version)} />;
}

/** The control for one field of what `slot` holds. */
export function Input({ spec, slot: holder, row }: InputProps) {
  const place = { slot: spec.key ? holder.at(spec.key) : holder, row };
  switch (spec.type) {
    case "group":
      return <Group spec={spec} {...place} />;
    case "list":
      return <List spec={spec} {...place} />;
    case "named":
      return <NamedEntries spec={spec} {...place} />;
    case "flag":
      return <FlagInput spec={spec} {...place} />;
    case "choice":
      return <ChoiceInput spec={spec} {...place} />;
    case "link":
      return <LinkInput spec={spec} {...place} />;
    case "links":
      return <LinksInput spec={spec} {...place} />;
    case "rate":
      return <RateInput spec={spec} {...place} />;
    case "picture":
      return <PictureInput spec={spec} {...place} />;
    default:
      return <TypedInput spec={spec} {...place} />;
  }
}

export function Frame({
  spec,
  children,
}: {
  spec: Pick<Spec, "label" | "hint">;
  children: ComponentChildren;
}) {
  return (
    <fieldset class="wide forms-frame">
      <legend>{spec.label}</legend>
      {spec.hint && <p class="note">{spec.hint}</p>}
      {children}
    </fieldset>
  );
}

function Group({ spec, slot }: InputProps<SpecOf<"group">>) {
  const form = <Form fields={spec.fields} slot={slot} />;
  if (!spec.fields.length) return null;
  if (!spec.folded) return <Frame spec={spec}>{form}</Frame>;
  return (
    <details class="wide" open={spec.open}>
      <summary>{spec.label}</summary>
      {form}
    </details>
  );
}
