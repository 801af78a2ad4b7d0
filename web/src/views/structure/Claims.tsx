/** The redundancies that are claimed for items. */

import { _ } from "@/i18n";
import { useRecords, useStudy } from "@/study/context";
import { AddField } from "@/ui/AddField";
import { NumberField, type Option, SelectField } from "@/ui/fields";
import { itemOptions, type NamedItem } from "@/views/reuse/items";
import { type EditableRow, EditableTable } from "./EditableTable";
import { FailureList } from "./FailureList";
import { type Claim, type Item, nameOf, replaced } from "./records";

export function Claims({ items, names }: { items: Item[]; names: Map<string, string> }) {
  const study = useStudy();
  const scenarios = useRecords<NamedItem>("scenario").data ?? [];
  const parents = new Set(items.map(({ parent }) => parent));
  const able = items.filter(({ id, quantity = 1 }) => parents.has(id) || quantity > 1);
  const save = (item: Item, claims: Claim[]) =>
    study.set("item", item.id, ["redundancy"], claims, item.redundancy ?? []);
  const kinds: Option<NonNullable<Claim["kind"]>>[] = [
    { value: "parallel", label: _("parallel: one is enough") },
    { value: "k_of_n", label: _("k of n are needed") },
    { value: "series", label: _("series: all are needed") },
  ];

  function add(id: string) {
    const item = items.find((each) => each.id === id);
    return item && save(item, [...(item.redundancy ?? []), { kind: "parallel" }]);
  }

  function row(item: Item, claim: Claim, at: number, claims: Claim[]): EditableRow {
    const change = (part: Claim) => save(item, replaced(claims, at, { ...claim, ...part }));
    const shared = { unlabelled: true, disabled: study.readOnly };
    const children = items.filter(({ parent }) => parent === item.id).map(nameOf);
    const cells = [
      nameOf(item),
      (item.quantity ?? 1) > 1 ? _("{0} like copies", item.quantity ?? 1) : children.join(", "),
      <div key="kind" class="structure-vote">
        <SelectField
          {...shared}
          label={_("Arrangement")}
          value={claim.kind ?? "series"}
          options={kinds}
          onChange={(kind) => change({ kind, k: kind === "k_of_n" ? 2 : undefined })}
        />
        {claim.kind === "k_of_n" && (
          <NumberField
            {...shared}
            label="k"
            value={claim.k ?? null}
            onChange={(k) => change({ k: k ?? undefined })}
          />
        )}
      </div>,
      <SelectField
        {...shared}
        key="scenario"
        label={_("Scenario")}
        value={claim.scenario ?? ""}
        options={[{ value: "", label: _("every scenario") }, ...itemOptions(scenarios)]}
        onChange={(scenario) => change({ scenario: scenario || undefined })}
      />,
      <FailureList
        key="unprotected"
        ids={claim.unprotected ?? []}
        names={names}
        adding={_("Add a failure")}
        onChange={(unprotected) => change({ unprotected })}
      />,
    ];
    return { key: `${item.id} ${at}`, cells, remove: () => save(item, replaced(claims, at)) };
  }

  return (
    <section>
      <h2>{_("Redundant items")}</h2>
      <p class="muted">
        {_("An item's like copies, or else its children, can stand in for each other.")}
      </p>
      <EditableTable
        titles={[_("Item"), _("Between"), _("Arrangement"), _("Scenario"), _("No help against")]}
        rows={items.flatMap((item) => (item.redundancy ?? []).map((...each) => row(item, ...each)))}
      />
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
