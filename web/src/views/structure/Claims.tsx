/** The redundancies that are claimed for items. */

import { Input } from "@/forms/Form";
import { IconButton } from "@/forms/IconButton";
import { slotOver } from "@/forms/slot";
import { link, links } from "@/forms/spec";
import { _ } from "@/i18n";
import { useRecords, useStudy } from "@/study/context";
import { type Item, itemOptions, nameOf, type Redundancy } from "@/study/items";
import { put } from "@/study/paths";
import type { OpenStudy } from "@/study/study";
import { AddField } from "@/ui/AddField";
import { NumberField, type Option, SelectField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";
import { Table } from "@/ui/Table";

export function Claims() {
  const study = useStudy();
  const { data: items = [], error } = useRecords<Item>("item");
  const children = Map.groupBy(items, ({ parent }) => parent);
  const able = items.filter(({ id, quantity = 1 }) => children.has(id) || quantity > 1);
  const rows = items.flatMap((item) =>
    (item.redundancy ?? []).map((_claim, at) => (
      <Claim key={`${item.id} ${at}`} item={item} at={at} parts={children.get(item.id) ?? []} />
    )),
  );

  function add(id: string) {
    const item = items.find((each) => each.id === id);
    return item && save(study, item, [...(item.redundancy ?? []), { kind: "parallel" }]);
  }

  return (
    <section>
      <h2>{_("Redundant items")}</h2>
      <p class="muted">
        {_("An item's like copies, or else its children, can stand in for each other.")}{" "}
        {_("Unprotected failures, such as a leak, are those that one of them causes alone.")}
      </p>
      <Problem error={error} />
      {rows.length > 0 && (
        <Table
          titles={[_("Item"), _("Between"), _("Arrangement"), _("Scenario"), _("Unprotected")]}
          buttons
        >
          {rows}
        </Table>
      )}
      {!study.readOnly && (
        <div class="row">
          <AddField
            label={_("Add a redundancy")}
            unlabelled
            prompt={_("Add a redundancy")}
            options={itemOptions(able)}
            onAdd={add}
          />
        </div>
      )}
    </section>
  );
}

function save(study: OpenStudy, item: Item, claims: unknown): Promise<void> {
  return study.set("item", item.id, ["redundancy"], claims, item.redundancy ?? []);
}

function Claim({ item, at, parts }: { item: Item; at: number; parts: Item[] }) {
  const study = useStudy();
  const { redundancy: claims = [], quantity = 1 } = item;
  const slot = slotOver(
    `redundancy ${item.id}`,
    () => claims,
    (path, value) => save(study, item, put(claims, path, value)),
  ).at(at);
  const { kind = "series", k = null } = claims[at] ?? {};
  const kinds: Option<NonNullable<Redundancy["kind"]>>[] = [
    { value: "parallel", label: _("parallel: one is enough") },
    { value: "k_of_n", label: _("k of n are needed") },
    { value: "series", label: _("series: all are needed") },
  ];
  const bare = { unlabelled: true, disabled: study.readOnly };
  const name = nameOf(item);
  return (
    <tr>
      <td>{name}</td>
      <td>{quantity > 1 ? _("{0} like copies", quantity) : parts.map(nameOf).join(", ")}</td>
      <td>
        <div class="structure-vote">
          <SelectField
            {...bare}
            label={_("Arrangement")}
            value={kind}
            options={kinds}
            onChange={(kind) =>
              slot.set({ ...claims[at], kind, k: kind === "k_of_n" ? 2 : undefined })
            }
          />
          {kind === "k_of_n" && (
            <NumberField {...bare} label="k" value={k} onChange={(k) => slot.at("k").set(k)} />
          )}
        </div>
      </td>
      <td>
        <Input
          spec={link("scenario", _("Scenario"), "scenario", _("every scenario"))}
          slot={slot}
          row={name}
        />
      </td>
      <td>
        <Input spec={links("unprotected", _("Unprotected"), "failure")} slot={slot} row={name} />
      </td>
      <td>
        <IconButton
          icon="close"
          label={_("Remove {0}", name)}
          onClick={() => save(study, item, claims.toSpliced(at, 1))}
        />
      </td>
    </tr>
  );
}
