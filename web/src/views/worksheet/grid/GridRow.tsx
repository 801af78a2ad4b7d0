import { useMemo } from "preact/hooks";
import type { CellFinding, Row, Tone } from "@/api/types";
import { _, fold } from "@/i18n";
import { classes } from "@/ui/classes";
import { LevelSign, worstLevel } from "../levels";
import type { ShownColumn } from "../model/columns";
import { type DraftRow, repeats } from "../model/draft";
import { holding } from "./geometry";

interface Props {
  row: DraftRow;
  above: Row | undefined;
  at: number;
  number: string;
  /** Stands in the item's cell of an empty row. */
  hint: string;
  columns: ShownColumn[];
  frozen: number;
  /** The columns of the cursor and of the selection's ends; -1 where they are not in this row. */
  active: number;
  left: number;
  right: number;
  topmost: boolean;
  words: string[];
  /** Those of the whole-study rules; the row brings its own. */
  findings: CellFinding[] | undefined;
}

/** Drawn again only when something in it changes. */
export function GridRow(props: Props) {
  return useMemo(() => drawRow(props), Object.values(props));
}

function drawRow(props: Props) {
  const { row, above, at, columns, active } = props;
  const findings = [...row.findings, ...(props.findings ?? [])];
  const unplaced = findings.filter(({ key }) => !columns.some((column) => column.key === key));
  return (
    <div
      role="row"
      data-row={at + 1}
      aria-rowindex={at + 2}
      class={classes(
        row.item !== above?.item && "new-item",
        (props.topmost || active >= 0) && "in-full",
        props.left >= 0 && "selected",
      )}
    >
      <div role="rowheader" class="gutter frozen" data-column="-1">
        {row.needs_action && (
          <b class="needs-action" role="img" aria-label={_("Needs action")}>
            !
          </b>
        )}
        {props.number}
        {sign(unplaced)}
      </div>
      {columns.map((column, place) =>
        drawCell(
          props,
          column,
          place,
          findings.filter(({ key }) => key === column.key),
        ),
      )}
    </div>
  );
}

function drawCell(props: Props, column: ShownColumn, place: number, findings: CellFinding[]) {
  const { row, frozen } = props;
  const text = row.cells[column.at] ?? "";
  const unsaved = row.unsaved?.[column.key];
  const active = place === props.active;
  const found = props.words.some((word) => fold(text).includes(word));
  const repeat = !found && !unsaved && repeats(row, props.above, column, column.at);
  const held = holding(column, place, frozen);
  const tone = text ? toneOf(row, column) : "none";
  return (
    <div
      key={column.key}
      id={active ? `cell-${props.at}-${place}` : undefined}
      role="gridcell"
      aria-selected={place >= props.left && place <= props.right}
      aria-invalid={unsaved === "refused" || undefined}
      data-column={place}
      data-key={column.key}
      data-hint={(column.key === "item" && props.hint) || undefined}
      class={classes(
        column.type,
        unsaved,
        active && "active",
        held.name,
        !column.editable && "derived",
        tone !== "none" && `tone-${tone}`,
        repeat && "repeat",
        findings.length > 0 && "marked",
      )}
      style={held.style}
    >
      {repeat ? <span class="words">{text}</span> : found ? <mark>{text}</mark> : text}
      {sign(findings)}
    </div>
  );
}

function toneOf(row: Row, { key }: ShownColumn): Tone {
  if (key === "score" || key === "class") return row.tone;
  return key === "revised_score" || key === "revised_class" ? row.revised_tone : "none";
}

function sign(findings: CellFinding[]) {
  const level = worstLevel(findings);
  return (
    level && <LevelSign level={level} detail={findings.map((each) => each.message).join("\n")} />
  );
}
