import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import { type Query, send } from "@/api/client";
import type { Summary } from "@/api/types";
import { useChoices, usePreview } from "@/api/useData";
import { _, ngettext } from "@/i18n";
import { go, href } from "@/shell/router";
import { Blocks } from "@/ui/Blocks";
import { NumberField, SelectField, TextField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";
import { useSubmit } from "@/ui/useSubmit";
import { Mapping, type ReadTable } from "./Mapping";
import { SETTING_NAMES, Settings, type Values } from "./settings";

interface Preview {
  lines: number;
  /** The names of those that the reader had to guess. */
  settings: string[];
  tables: ReadTable[];
  blocks: Block[];
}

/** What the user has said about reading the file. `columns` maps keys to headers or letters. */
interface Answers {
  columns: Record<string, string>;
  sheet: string;
  headerRow: number | null;
  profile: string;
  settings: Values;
}

const NO_ANSWERS: Answers = { columns: {}, sheet: "", headerRow: null, profile: "", settings: {} };

function assignments(values: Values): string[] {
  return Object.entries(values).flatMap(([name, value]) => (value ? [`${name}=${value}`] : []));
}

function queryOf(answers: Answers): Query {
  return {
    column: assignments(answers.columns),
    sheet: answers.sheet || null,
    header_row: answers.headerRow,
    profile: answers.profile || null,
    set: assignments(answers.settings),
  };
}

const keyOf = (block: Block) => (block.block === "section" ? block.key : "");
const isUrgent = (block: Block) => keyOf(block) === "reading-doubts";

/** Shows how a file reads, and lets the user correct that, before anything is stored. */
export function Import({ file, onCancel }: { file: File; onCancel: () => void }) {
  const [answers, setAnswers] = useState(NO_ANSWERS);
  const query = queryOf(answers);
  const {
    last: preview,
    busy: reading,
    error,
  } = usePreview<Preview>("imports/preview", file, query);
  const storing = useSubmit(async () => {
    const { id } = await send<Summary>("POST", "imports", file, { ...query, name: file.name });
    go(href(`studies/${id}/worksheet`));
  });
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => heading.current?.focus(), []);
  const answer = (change: Partial<Answers>) => setAnswers((old) => ({ ...old, ...change }));

  // The columns are drawn here, with the means to correct them.
  const remarks =
    preview?.blocks.filter((block) => !keyOf(block).startsWith("reading-columns")) ?? [];
  const asked = useSettingsAskedFor(preview?.settings);
  const settings = (names: string[]) => (
    <Settings
      names={names}
      values={answers.settings}
      onChange={(settings) => answer({ settings })}
    />
  );
  const busy = reading || storing.busy;
  return (
    <>
      <div class="import-head">
        <div class="row">
          <h1 ref={heading} tabIndex={-1}>
            {file.name}
          </h1>
          <span class="muted push" role="status">
            {busy && _("Reading…")}
          </span>
          {answers !== NO_ANSWERS && (
            <button type="button" onClick={() => setAnswers(NO_ANSWERS)}>
              {_("Undo my corrections")}
            </button>
          )}
          <button type="button" onClick={onCancel}>
            {_("Cancel")}
          </button>
          <button
            type="button"
            class="primary"
            disabled={busy || Boolean(error)}
            onClick={storing.submit}
          >
            {preview ? ngettext("Import {0} line", "Import {0} lines", preview.lines) : _("Import")}
          </button>
        </div>
        <Problem error={error ?? storing.error} />
      </div>
      <Blocks blocks={remarks.filter(isUrgent)} />
      {asked.length > 0 && <div class="form">{settings(asked)}</div>}
      {preview?.tables.map((table, at) => (
        <Mapping
          key={at}
          table={table}
          columns={answers.columns}
          onChange={(columns) => answer({ columns })}
        />
      ))}
      <div class="import-remarks">
        <Blocks blocks={remarks.filter((block) => !isUrgent(block))} />
      </div>
      {Boolean(preview ?? error) && (
        <Options answers={answers} answer={answer}>
          {settings(SETTING_NAMES.filter((name) => !asked.includes(name)))}
        </Options>
      )}
    </>
  );
}

/** A setting stays in place once its doubt is settled, so that the answer can be changed. */
function useSettingsAskedFor(inDoubt: string[] = []): string[] {
  const [asked] = useState(() => new Set<string>());
  for (const name of inDoubt) asked.add(name);
  return [...asked];
}

interface OptionsProps {
  answers: Answers;
  answer: (change: Partial<Answers>) => void;
  children: ComponentChildren;
}

function Options({ answers, answer, children }: OptionsProps) {
  const profiles = useChoices()?.profiles ?? [];
  return (
    <section>
      <h2>{_("If it is still misread")}</h2>
      <div class="form">
        <TextField
          label={_("Only this sheet")}
          value={answers.sheet}
          onChange={(sheet) => answer({ sheet })}
        />
        <TextField
          label={_("Column of the failure modes")}
          hint={_("Its letter or header.")}
          value={answers.columns.mode ?? ""}
          onChange={(mode) => answer({ columns: { ...answers.columns, mode: mode.trim() } })}
        />
        <NumberField
          label={_("Header row")}
          value={answers.headerRow}
          onChange={(headerRow) => answer({ headerRow })}
        />
        <SelectField
          label={_("Way of rating")}
          value={answers.profile}
          onChange={(profile) => answer({ profile })}
          options={[{ value: "", label: _("As the file has it") }, ...profiles]}
        />
        {children}
      </div>
    </section>
  );
}
