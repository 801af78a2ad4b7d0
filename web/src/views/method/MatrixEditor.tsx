import "./style.css";
import { Form, Frame } from "@/forms/Form";
import { IconButton } from "@/forms/IconButton";
import type { Profile, Rating, RiskClass } from "@/forms/scales";
import type { Slot } from "@/forms/slot";
import { folded } from "@/forms/spec";
import { _ } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { SelectField } from "@/ui/fields";
import { Chip, Legend } from "@/ui/Notices";
import { matrixCells } from "./fields";

interface GridCell {
  severity: Rating;
  occurrence: Rating;
  risk_class: RiskClass | null;
}

interface Grid {
  severities: Rating[];
  rows: GridCell[][];
  classes: RiskClass[];
  assumed: boolean;
}

const AXES = ["severity", "occurrence"];

export function MatrixEditor({ slot }: { slot: Slot }) {
  const profile = slot.get() as Profile;
  const grid = useStudyData<Grid | null>("matrix").data;
  const paired = profile.matrix?.axes.toSorted().join() === AXES.toSorted().join();

  /** Starts from the classes that the report shows at present. */
  function create({ rows, classes, assumed }: Grid) {
    const cells = rows.flat().map(({ severity, occurrence, risk_class }) => ({
      low: [severity, occurrence],
      risk_class: (risk_class ?? classes.at(-1))?.name,
    }));
    const named = classes.map(({ name, label, tone }) => ({ name, label, tone }));
    return slot.set({
      ...profile,
      method: "matrix",
      classes: assumed ? named : profile.classes,
      matrix: { axes: AXES, cells },
    });
  }

  return (
    <Frame spec={{ label: _("Matrix") }}>
      {grid && paired && <GridTable grid={grid} slot={slot.at("matrix")} />}
      {profile.matrix ? (
        <>
          <Form
            fields={[folded("matrix", _("All cells and axes"), matrixCells(profile))]}
            slot={slot}
          />
          <IconButton
            icon="close"
            label={_("Remove the matrix")}
            onClick={() => slot.at("matrix").set(null)}
            worded
          />
        </>
      ) : (
        <>
          <p class="note">
            {_(
              "A matrix gives each pair of severity and occurrence its own class, and the lines are then ranked by it. It needs both scales.",
            )}
          </p>
          {grid && (
            <IconButton
              icon="add"
              label={_("Set the classes cell by cell")}
              onClick={() => create(grid)}
              worded
            />
          )}
        </>
      )}
    </Frame>
  );
}

function GridTable({ grid, slot }: { grid: Grid; slot: Slot }) {
  const { readOnly } = useStudy();
  const options = grid.classes.map(({ name }) => ({ value: name, label: name }));

  /** The first cell that fits decides, so the new one goes ahead of any range that covers it. */
  function choose(cell: GridCell, risk_class: string) {
    const { axes, cells } = slot.get() as NonNullable<Profile["matrix"]>;
    const low = axes.map((axis) => (axis === "severity" ? cell.severity : cell.occurrence));
    const others = cells.filter((each) => each.high || each.low.join() !== low.join());
    return slot.at("cells").set([{ low, risk_class }, ...others]);
  }

  const legend = grid.classes.map(({ name, label, tone }) => ({
    sign: <Chip tone={tone}>{name}</Chip>,
    meaning: _(label ?? name),
  }));
  return (
    <div class="scrolls">
      <table class="method-matrix">
        <tr>
          <th>{`${_("Occurrence")} \\ ${_("Severity")}`}</th>
          {grid.severities.map((severity) => (
            <th key={severity}>{_(String(severity))}</th>
          ))}
        </tr>
        {grid.rows.map((row) => (
          <tr key={row[0]?.occurrence}>
            <th scope="row">{_(String(row[0]?.occurrence))}</th>
            {row.map((cell) => (
              <td key={cell.severity} class={`tone-${cell.risk_class?.tone ?? "none"}`}>
                <SelectField
                  label={_("Severity {0}, occurrence {1}", cell.severity, cell.occurrence)}
                  value={cell.risk_class?.name ?? ""}
                  options={options}
                  disabled={readOnly}
                  onChange={(name) => choose(cell, name)}
                  unlabelled
                />
              </td>
            ))}
          </tr>
        ))}
      </table>
      <Legend entries={legend} />
    </div>
  );
}
