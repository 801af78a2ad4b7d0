import { useState } from "preact/hooks";
import { useChoices } from "@/api/useData";
import { _ } from "@/i18n";
import { NumberField, SelectField, TextField } from "@/ui/fields";
import { NO_ANSWERS, withModeIn } from "./answers";
import { SETTING_NAMES, Settings } from "./settings";
import type { Corrections } from "./useCorrections";

interface Props {
  hidden: boolean;
  corrections: Corrections;
  /** The settings that stand beside the doubts instead. */
  asked: string[];
}

/** Whatever can be said about the reading other than by pointing at the sheet. */
export function Options({ hidden, corrections, asked }: Props) {
  const { answers, correct } = corrections;
  const profiles = useChoices()?.profiles ?? [];
  return (
    <aside class="import-options stack" hidden={hidden} aria-label={_("Options")}>
      <TextField
        label={_("Column of the failure modes")}
        hint={_("Its letter or header.")}
        value={answers.columns.find(({ key }) => key === "mode")?.name ?? ""}
        onChange={(name) => correct((old) => withModeIn(old, name.trim()))}
      />
      <NumberField
        label={_("Header row")}
        hint={_("In a document, point at the number of the row to see which to type.")}
        value={answers.headerRow}
        onChange={(headerRow) => correct((old) => ({ ...old, headerRow }))}
      />
      <SelectField
        label={_("Way of rating")}
        value={answers.profile}
        onChange={(profile) => correct((old) => ({ ...old, profile }))}
        options={[{ value: "", label: _("As the file has it") }, ...profiles]}
      />
      <SettingsOf
        names={SETTING_NAMES.filter((name) => !asked.includes(name))}
        corrections={corrections}
      />
      <button
        type="button"
        disabled={answers === NO_ANSWERS}
        onClick={() => correct(() => NO_ANSWERS)}
      >
        {_("Undo my corrections")}
      </button>
    </aside>
  );
}

export function SettingsOf({ names, corrections }: { names: string[]; corrections: Corrections }) {
  return (
    <Settings
      names={names}
      values={corrections.answers.settings}
      onChange={(settings) => corrections.correct((old) => ({ ...old, settings }))}
    />
  );
}

/** A setting stays in place once its doubt is settled, so that the answer can be changed. */
export function useSettingsAskedFor(inDoubt: string[] = []): string[] {
  const [asked] = useState(() => new Set<string>());
  for (const name of inDoubt) asked.add(name);
  return [...asked];
}
