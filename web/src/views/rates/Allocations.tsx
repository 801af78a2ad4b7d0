import "./style.css";
import { alternatives, useFound, useSingle } from "@/forms/data";
import { RecordTable } from "@/forms/RecordTable";
import { type Profile, rating } from "@/forms/scales";
import { choice, link, number, optional } from "@/forms/spec";
import { _ } from "@/i18n";
import { Results, unwrapped } from "@/ui/Results";

export function Allocations() {
  const items = useFound("item", { limit: 300 }).data;
  const scale = useSingle<Profile>("profile").record?.scales.severity;
  if (!items || !scale) return null;
  const measures = { unreliability: _("Unreliability"), unavailability: _("Unavailability") };
  const fields = [
    items.total > items.matches.length
      ? link("item", _("Item"), "item", _("System"))
      : choice("item", _("Item"), optional(alternatives(items.matches), _("System"))),
    rating("severity", _("Severity"), scale, _("all")),
    choice("measure", _("Measure"), measures),
    number("allocated", _("Allocated")),
    number("assessed", _("Assessed"), { placeholder: _("computed") }),
  ];
  return (
    <>
      <p class="note">
        {_(
          "Give the probability that is tolerated of the system, then of its parts. Leave the assessed figure blank to take it from the rates and the parts.",
        )}
      </p>
      <div class="rates-allocation">
        <RecordTable
          kind="allocation"
          fields={fields}
          add={_("Add an allocation")}
          empty={_("Start with what is tolerated of the whole system.")}
        />
        <Results part="sections/allocation" pick={unwrapped} />
      </div>
    </>
  );
}
