/** Fields in columns, for things that are best compared row by row. */

import type { ComponentChildren } from "preact";
import { _ } from "@/i18n";
import { Input } from "./Form";
import type { Slot } from "./slot";
import type { Spec } from "./spec";

interface TableProps {
  fields: Spec[];
  /** Heads a first column that names the rows. */
  lead?: string;
  children: ComponentChildren;
}

export function FieldTable({ fields, lead, children }: TableProps) {
  return (
    <div class="scrolls">
      <table class="table forms-table">
        <thead>
          <tr>
            {lead && <th>{lead}</th>}
            {fields.map(({ key, label, hint, type, wide }) => (
              <th key={key} class={wide ? "forms-broad" : `forms-${type}-column`} title={hint}>
                {label}
              </th>
            ))}
            <td class="forms-tools" />
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

interface RowProps {
  fields: Spec[];
  slot: Slot;
  /** Its name, or its position from 0. */
  name: string | number;
  lead?: ComponentChildren;
  /** Its buttons. */
  children?: ComponentChildren;
}

export function rowName(name: string | number): string {
  return typeof name === "number" ? _("row {0}", name + 1) : name;
}

export function FieldRow({ fields, slot, name, lead, children }: RowProps) {
  return (
    <tr>
      {lead && <td>{lead}</td>}
      {fields.map((spec) => (
        <td key={spec.key}>
          <Input spec={spec} slot={slot} row={rowName(name)} />
        </td>
      ))}
      <td class="forms-tools">{children}</td>
    </tr>
  );
}
