import { RecordForm } from "@/forms/Form";
import { RecordBrowser } from "@/forms/RecordBrowser";
import { LineTable } from "@/forms/RecordTable";
import type { Data } from "@/forms/slot";
import { folded, number, type Spec, share, text } from "@/forms/spec";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";

function itemFields(item: Data): Spec[] {
  const hint = _("The 95th percentile of the rate over its median.");
  const doubt = folded("rate", _("Uncertainty of the rate"), [
    number("error_factor", _("Error factor"), { hint }),
  ]);
  return [
    { type: "rate", key: "rate", label: _("Failure rate") },
    number("quantity", _("Quantity"), { placeholder: "1" }),
    number("mttr", _("MTTR (h)")),
    text("rate_source", _("Data source")),
    { type: "flag", key: "safety_related", label: _("Safety-related"), preset: true },
    ...(item.rate ? [doubt] : []),
  ];
}

function factorFields(): Spec[] {
  const whole = { placeholder: "100 %" };
  return [
    share("share", _("Mode share"), whole),
    number("modifier", _("Modifying factor"), { placeholder: "1" }),
    share("effect_probability", _("Effect probability"), whole),
    share("time_at_risk", _("Share of time at risk"), whole),
    number("time", _("Operating time (h)")),
    { type: "rate", key: "rate", label: _("Failure rate of the line") },
  ];
}

export function Rates() {
  const study = useStudy();
  const empty = _("Name the items in the worksheet, then give their failure rates here.");
  return (
    <RecordBrowser kind="item" title={_("Items")} empty={empty}>
      {({ record }, version) => (
        <>
          <RecordForm kind="item" record={record} version={version} fields={itemFields(record)} />
          <h3>{_("Failure modes")}</h3>
          <LineTable
            item={record.id}
            fields={factorFields()}
            part={(line) => line.at("rates")}
            empty={_("This item has no failure modes of its own.")}
          />
          <p class="note">
            {_(
              "An item's mode shares should total 100 %. A line's own rate takes the place of the item's.",
            )}{" "}
            <a href={study.href("criticality")}>{_("See the results")}</a>
          </p>
        </>
      )}
    </RecordBrowser>
  );
}
