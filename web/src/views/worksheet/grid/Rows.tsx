import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { _ } from "@/i18n";
import { blankRow } from "../model/draft";
import type { Grid } from "../model/grid";
import { searchWords } from "../model/lens";
import { GridRow } from "./GridRow";
import type { Viewport } from "./viewport";

interface Props {
  grid: Grid;
  viewport: Viewport;
  frozen: number;
  /** New whenever the window is resized, which may change how rows wrap and how many fit. */
  size: object;
}

/** The rows in and near sight. */
export function Rows({ grid, viewport, frozen }: Props) {
  const { cursor, draft } = grid;
  const lines = grid.lines.value;
  const { first, end, top } = viewport.window.value;
  const [active, range] = [cursor.active.value, cursor.range.value];
  // The column that the cursor was sent to may come later.
  const summons = `${cursor.summons.value} ${cursor.column.value?.key}`;
  const columns = grid.columns.shown.value;
  const search = grid.lens.criteria.value.search ?? "";
  const words = useMemo(() => searchWords(search), [search]);
  const spare = useMemo(() => blankRow(grid.spare.value), [grid.spare.value]);
  const answered = useRef("");

  useLayoutEffect(() => {
    viewport.settle(lines, cursor.rows.value, first);
    if (answered.current !== summons) {
      const far = cursor.far.value;
      viewport.revealColumn(columns, far.column, frozen);
      if (viewport.reveal(far.row)) answered.current = summons;
    }
    grid.rowsPerPage = Math.max(1, viewport.follow());
    grid.placeEditor();
  });

  const rowAt = (at: number) => draft.row(lines[at] ?? "");
  return (
    <>
      {lines.slice(first, end).map((id, offset) => {
        const at = first + offset;
        const selected = at >= range.top && at <= range.bottom;
        const number = draft.positions.value.get(id);
        return (
          <GridRow
            key={id}
            row={rowAt(at) ?? spare}
            above={rowAt(at - 1)}
            at={at}
            number={number === undefined ? "+" : `${number + 1}`}
            hint={id === spare.id ? _("New line") : ""}
            columns={columns}
            frozen={frozen}
            active={at === active.row ? active.column : -1}
            left={selected ? range.left : -1}
            right={selected ? range.right : -1}
            topmost={at === top}
            words={words}
            findings={grid.studyFindings.value.get(id)}
          />
        );
      })}
    </>
  );
}
