import type { Choice } from "@/api/types";
import { optionsOf } from "@/ui/fields";
import { StorageNote } from "@/ui/StorageNote";
import "./style.css";
import { useState } from "preact/hooks";
import type { Query } from "@/api/client";
import { useChoices } from "@/api/useData";
import { _, LANGUAGES, language } from "@/i18n";
import { useStudy } from "@/study/context";
import { SelectField } from "@/ui/fields";
import { Icon } from "@/ui/Icon";
import { Problem } from "@/ui/Notices";

export function Exports() {
  const choices = useChoices();
  const [document, setDocument] = useState("report");
  const [layout, setLayout] = useState("");
  const [lang, setLang] = useState<string>(language);
  const layouts = choices?.layouts.filter(({ value }) => value !== "all") ?? [];
  const query = { layout: layout || null, lang };
  const formats = (...suffixes: string[]) =>
    choices?.exports.filter(({ value }) => suffixes.includes(value)) ?? [];
  return (
    <div class="stack exports">
      <div class="form">
        <SelectField
          label={_("Layout of the worksheet")}
          value={layout}
          onChange={setLayout}
          options={[{ value: "", label: _("Every column in use") }, ...layouts]}
        />
        <SelectField
          label={_("Language")}
          value={lang}
          onChange={setLang}
          options={optionsOf(LANGUAGES)}
        />
      </div>
      <section class="card stack">
        <h2>{_("Report and plans")}</h2>
        <div class="form">
          <SelectField
            label={_("Document")}
            value={document}
            onChange={setDocument}
            options={choices?.documents ?? []}
          />
        </div>
        <Downloads
          formats={formats("pdf", "docx", "html", "xlsx")}
          query={{ ...query, document }}
        />
      </section>
      <section class="card stack">
        <h2>{_("For other programs")}</h2>
        <Downloads formats={formats("csv", "md", "xml")} query={query} />
      </section>
      <section class="card stack">
        <h2>{_("Study file")}</h2>
        <StorageNote />
        <p>
          {_(
            "The file that you imported is never changed. A study file holds the whole study, to archive, to keep in git or to use on the command line.",
          )}
        </p>
        <Downloads formats={formats("fmeca.yaml", "fmeca.json")} query={{}} />
      </section>
    </div>
  );
}

function Downloads({ formats, query }: { formats: Choice[]; query: Query }) {
  const study = useStudy();
  const [making, setMaking] = useState("");
  const [error, setError] = useState<unknown>();

  async function save(suffix: string) {
    if (making) return;
    setMaking(suffix);
    setError(undefined);
    await study.export(suffix, query).catch(setError);
    setMaking("");
  }

  return (
    <>
      <div class="row">
        {formats.map(({ value, label }) => (
          <button
            key={value}
            type="button"
            aria-busy={making === value}
            onClick={() => save(value)}
          >
            <Icon name="download" /> {label}
          </button>
        ))}
        <span role="status">{making && _("Preparing the file…")}</span>
      </div>
      <Problem error={error} />
    </>
  );
}
