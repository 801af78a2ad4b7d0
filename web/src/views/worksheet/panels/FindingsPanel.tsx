import { useState } from "preact/hooks";
import { newId } from "@/api/ids";
import type { Finding, FindingPlace } from "@/api/types";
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

type EntryProps = Pick<GroupProps, "grid" | "onWaive"> & { finding: Finding };

function Entry({ cure, ...props }: EntryProps & { cure: boolean }) {
  const { grid, finding } = props;
  const joined = finding.places.length > 1;
  return (
    <li>
      <div>
        {!joined && <CellLink grid={grid} place={finding} />}
        <div>{finding.message}</div>
        {cure && (
          <div class="note">
            {finding.waiver ? _("Reason: {0}", finding.waived ?? "") : finding.cure}
          </div>
        )}
      </div>
      <WaiveButton {...props} />
      {joined && <Places {...props} />}
    </li>
  );
}

/** The cells of a finding that has several. Each can be waived on its own. */
function Places({ grid, finding, onWaive }: EntryProps) {
  const [open, setOpen] = useState(false);
  const [shown, more] = useFirst(finding.places, FINDINGS_AT_FIRST);
  return (
    <details class="finding-places" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{_("{0} places", finding.places.length)}</summary>
      <ul>
        {open &&
          shown.map((place, at) => (
            <li key={at}>
              <div>
                <CellLink grid={grid} place={place} />
                <div class="note">{place.message}</div>
              </div>
              {place.line && place.at_fault && (
                <WaiveButton
                  grid={grid}
                  finding={{ ...finding, ...place, places: [place] }}
                  onWaive={onWaive}
                />
              )}
            </li>
          ))}
      </ul>
      {more}
    </details>
  );
}

function CellLink({ grid, place }: { grid: Grid; place: Omit<FindingPlace, "at_fault"> }) {
  const { line, key, label } = place;
  if (!line) return null;
  const number = grid.draft.positions.value.get(line);
  return (
    <button type="button" class="link" onClick={() => grid.reveal(line, key)}>
      {number === undefined || `${number + 1} · `}
      {label === line ? _("New line") : label}
    </button>
  );
}

function WaiveButton({ grid, finding, onWaive }: EntryProps) {
  if (grid.study.readOnly) return null;
  const waivers = new Set(finding.places.flatMap(({ waiver }) => waiver ?? []));
  const withdraw = () =>
    grid.study.edit(...[...waivers].map((id) => ({ op: "remove", record: "waiver", id }) as const));
  return (
    <button type="button" class="quiet" onClick={waivers.size ? withdraw : () => onWaive(finding)}>
      {waivers.size ? _("Reopen") : _("Waive…")}
    </button>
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
  const label = finding.places.length > 1 ? "" : finding.label;
  function waive() {
    if (!reason.trim()) throw new Error(_("A waiver needs a reason."));
    const faults = finding.places.filter((place) => place.at_fault);
    const lines = whole ? [null] : new Set(faults.flatMap(({ line }) => line ?? []));
    const waivers = [...lines].map((line) => ({
      id: newId("waiver"),
      rule: finding.rule,
      reason: reason.trim(),
      line,
    }));
    return grid.study.edit(
      ...waivers.map((value) => ({ op: "add", record: "waiver", value }) as const),
    );
  }
  return (
    <Dialog
      title={_("Waive: {0}", finding.title)}
      action={_("Waive")}
      onSubmit={waive}
      onClose={onClose}
    >
      <p>{[label, finding.message].filter(Boolean).join(": ")}</p>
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
