import { useState } from "preact/hooks";
import { newId } from "@/api/ids";
import type { Finding } from "@/api/types";
import { _ } from "@/i18n";
import { Dialog } from "@/ui/Dialog";
import { CheckField, TextField } from "@/ui/fields";
import { Empty } from "@/ui/Notices";
import { useFirst } from "@/ui/ShowMore";
import { LevelSign } from "../levels";
import type { Grid } from "../model/grid";

const FINDINGS_AT_FIRST = 25;
const OPEN_UP_TO = 12;

/** The audit, a rule at a time. A finding leads to its cell, and can be waived with a reason. */
export function FindingsPanel({ grid }: { grid: Grid }) {
  const [waiving, setWaiving] = useState<Finding>();
  const findings = grid.audit.value?.findings;
  if (!findings) return <p class="muted">{_("Loading…")}</p>;
  const groups = Map.groupBy(findings, ({ rule, level, waived }) =>
    waived ? "waived" : `${rule} ${level}`,
  );
  return (
    <>
      {findings.every((each) => each.waived) && (
        <Empty title={_("No open findings")} hint={_("The audit runs again after every edit.")} />
      )}
      {[...groups].map(([key, group], at) => (
        <Group
          key={key}
          grid={grid}
          findings={group}
          unfolded={!at || findings.length <= OPEN_UP_TO}
          onWaive={setWaiving}
        />
      ))}
      {waiving && (
        <WaiveDialog grid={grid} finding={waiving} onClose={() => setWaiving(undefined)} />
      )}
    </>
  );
}

interface GroupProps {
  grid: Grid;
  findings: Finding[];
  unfolded: boolean;
  onWaive: (finding: Finding) => void;
}

function Group({ grid, findings, unfolded, onWaive }: GroupProps) {
  const [open, setOpen] = useState(unfolded);
  const [shown, more] = useFirst(findings, FINDINGS_AT_FIRST);
  const [first] = findings;
  if (!first) return null;
  const oneCure = !first.waived && findings.every(({ cure }) => cure === first.cure);
  return (
    <details
      class="finding-group"
      open={open}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary>
        {!first.waived && <LevelSign level={first.level} />}{" "}
        {first.waived ? _("Waived") : first.title} <span class="muted">({findings.length})</span>
      </summary>
      {oneCure && <p class="note">{first.cure}</p>}
      <ul>
        {open &&
          shown.map((finding, at) => (
            <Entry key={at} grid={grid} finding={finding} cure={!oneCure} onWaive={onWaive} />
          ))}
      </ul>
      {more}
    </details>
  );
}

function Entry(props: Pick<GroupProps, "grid" | "onWaive"> & { finding: Finding; cure: boolean }) {
  const { grid, finding } = props;
  const { line, waiver } = finding;
  const number = grid.draft.positions.value.get(line ?? "");
  const withdraw = () => waiver && grid.study.edit({ op: "remove", record: "waiver", id: waiver });
  return (
    <li>
      <div>
        {line && (
          <button type="button" class="link" onClick={() => grid.reveal(line, finding.key)}>
            {number === undefined || `${number + 1} · `}
            {finding.label === line ? _("New line") : finding.label}
          </button>
        )}
        <div>{finding.message}</div>
        {props.cure && (
          <div class="note">{waiver ? _("Reason: {0}", finding.waived ?? "") : finding.cure}</div>
        )}
      </div>
      {!grid.study.readOnly && (
        <button
          type="button"
          class="quiet"
          onClick={waiver ? withdraw : () => props.onWaive(finding)}
        >
          {waiver ? _("Reopen") : _("Waive…")}
        </button>
      )}
    </li>
  );
}

function WaiveDialog({
  grid,
  finding,
  onClose,
}: {
  grid: Grid;
  finding: Finding;
  onClose: () => void;
}) {
  const [reason, setReason] = useState("");
  const [whole, setWhole] = useState(!finding.line);
  function waive() {
    if (!reason.trim()) throw new Error(_("A waiver needs a reason."));
    const value = {
      id: newId("waiver"),
      rule: finding.rule,
      reason: reason.trim(),
      line: whole ? null : finding.line,
    };
    return grid.study.edit({ op: "add", record: "waiver", value });
  }
  return (
    <Dialog
      title={_("Waive: {0}", finding.title)}
      action={_("Waive")}
      onSubmit={waive}
      onClose={onClose}
    >
      <p>{[finding.label, finding.message].filter(Boolean).join(": ")}</p>
      <TextField
        label={_("Reason")}
        hint={_("The report prints it.")}
        value={reason}
        onChange={setReason}
        required
        live
      />
      <CheckField
        label={_("Waive this rule in the whole study")}
        value={whole}
        onChange={setWhole}
        disabled={!finding.line}
      />
    </Dialog>
  );
}
