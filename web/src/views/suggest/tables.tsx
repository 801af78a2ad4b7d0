/** The offers, each with a box to tick. */

import { useState } from "preact/hooks";
import { _, formatNumber, N_, ngettext } from "@/i18n";
import { useStudy } from "@/study/context";
import { CheckField } from "@/ui/fields";
import { Table } from "@/ui/Table";
import type { Duplicates, Suggestion, Ticks } from "./types";

const KINDS = {
  mode: N_("Failure mode"),
  cause: N_("Cause"),
  effect: N_("End effect"),
  control: N_("Controls"),
  prevention: N_("Prevention control"),
  detection: N_("Detection control"),
  compensation: N_("Compensating provision"),
};

function Tick({ id, label, ticks }: { id: string; label: string; ticks: Ticks }) {
  const { readOnly } = useStudy();
  const change = (ticked: boolean) => ticks.set(id, ticked);
  return (
    <CheckField label={label} value={ticks.ids.has(id)} disabled={readOnly} onChange={change} />
  );
}

/** The proposals for one function or item. They are drawn only once it is unfolded. */
export function Subject(props: { proposals: Suggestion[]; first: boolean; ticks: Ticks }) {
  const { proposals, ticks } = props;
  const [open, setOpen] = useState(props.first);
  const name = [proposals[0]?.item, proposals[0]?.function].filter(Boolean).join(" / ");
  return (
    <details open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {name || _("Whole study")}{" "}
        <span class="note">{ngettext("{0} proposal", "{0} proposals", proposals.length)}</span>
      </summary>
      {open && (
        <Table titles={[_("Proposal"), _("Kind"), _("Source")]} class="suggest-table">
          {proposals.map((each, at) => (
            <Proposal key={each.id} proposal={each} above={proposals[at - 1]} ticks={ticks} />
          ))}
        </Table>
      )}
    </details>
  );
}

function Proposal(props: { proposal: Suggestion; above?: Suggestion; ticks: Ticks }) {
  const { id, kind, control_kind, text, source, share, mode, mode_id } = props.proposal;
  return (
    <>
      {mode_id && mode_id !== props.above?.mode_id && (
        <tr>
          <td class="strong">{mode}</td>
          <td class="muted" colSpan={2}>
            {_("In the study")}
          </td>
        </tr>
      )}
      <tr>
        <td class={kind === "mode" ? "" : "suggest-detail"}>
          <Tick id={id} label={text} ticks={props.ticks} />
        </td>
        <td>{_(KINDS[control_kind ?? kind])}</td>
        <td class="muted">
          {source}
          {share !== null && ` (${formatNumber(Math.round(share * 100))}\u00a0%)`}
        </td>
      </tr>
    </>
  );
}

export function DuplicateTexts({ groups, ticks }: { groups: Duplicates[]; ticks: Ticks }) {
  const study = useStudy();
  return (
    <section>
      <h2>{_("Texts that could be united")}</h2>
      <Table titles={[_("Text"), _("Also written")]} class="suggest-table">
        {groups.map(({ id, spellings: [kept = "", ...others], lines }) => (
          <tr key={id}>
            <td>
              <Tick id={id} label={kept} ticks={ticks} />
            </td>
            <td>
              <button type="button" class="link" onClick={() => study.showLines(lines, kept)}>
                {others.join("; ")}
              </button>
            </td>
          </tr>
        ))}
      </Table>
    </section>
  );
}
