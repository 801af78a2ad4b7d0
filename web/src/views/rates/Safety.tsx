import { useState } from "preact/hooks";
import { useChoices } from "@/api/useData";
import { useFound } from "@/forms/data";
import { LineTable, RecordTable } from "@/forms/RecordTable";
import { type Slot, slotOver } from "@/forms/slot";
import { choice, NONE, number, optional, type Spec, share, text } from "@/forms/spec";
import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import { put } from "@/study/paths";
import { SelectField } from "@/ui/fields";

function listed(...values: (string | number)[]) {
  return optional(values.map((value) => ({ value, label: String(value) })));
}

function functionFields(): Spec[] {
  return [
    text("name", _("Safety function or goal"), { wide: true }),
    choice("sil", _("Target SIL"), listed(1, 2, 3, 4)),
    choice("type", _("Type"), listed("A", "B")),
    choice("fault_tolerance", _("Fault tolerance"), listed(0, 1, 2)),
    number("proof_test_interval", _("Proof-test interval (h)")),
    number("mttr", _("MTTR (h)")),
    number("mrt", _("MRT (h)")),
    choice("asil", _("Target ASIL"), listed("A", "B", "C", "D")),
    number("lifetime", _("Lifetime (h)")),
  ];
}

function judgementFields(behaviours: Record<string, string> = {}): Spec[] {
  const answers = optional([
    { value: true, label: _("yes") },
    { value: false, label: _("no") },
  ]);
  return [
    choice("behaviour", _("Behaviour"), { "": NONE, ...behaviours }),
    share("coverage", _("Diagnostic coverage")),
    choice("violates", _("Violates safety goal"), answers),
    choice("second_fault", _("Violates with a second fault"), answers),
    share("latent_coverage", _("Latent fault coverage")),
  ];
}

/** A line's judgement for one function starts from the one that holds for all. */
function judgement(line: Slot, id: string): Slot {
  const own = line.at("safety").at(id);
  if (own.get()) return own;
  const read = line.at("safety").at("").get;
  return slotOver(own.address, read, (path, value) => own.set(put(read(), path, value)));
}

export function Safety() {
  const study = useStudy();
  const functions = useFound("safety_function").data?.matches;
  const behaviours = useChoices()?.labels.behaviour;
  const [chosen, setChosen] = useState<string>();
  if (!functions) return null;
  const options = functions.map(({ record, label }) => ({ value: record.id, label }));
  options.push({ value: "", label: _("Every function that has no judgement of its own") });
  const id = (options.find(({ value }) => value === chosen) ?? options[0])?.value ?? "";
  return (
    <>
      <p class="note">
        {_(
          "For IEC 61508, give each mode's behaviour. For ISO 26262, say whether it violates the goal.",
        )}{" "}
        <a href={study.href("fmeda")}>{_("See the results")}</a>
      </p>
      <RecordTable
        kind="safety_function"
        fields={functionFields()}
        add={_("Add a safety function")}
      />
      <h2>{_("What each mode does")}</h2>
      <div class="row fields">
        <SelectField
          label={_("To the function")}
          value={id}
          options={options}
          onChange={setChosen}
        />
      </div>
      {/* A function that someone adds must not take over a table that is being filled in. */}
      <div key={id} onFocusIn={() => setChosen(id)}>
        <LineTable
          fields={judgementFields(behaviours)}
          part={(line) => judgement(line, id)}
          empty={_("Add failure modes in the worksheet first.")}
        />
      </div>
    </>
  );
}
