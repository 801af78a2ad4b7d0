import { _ } from "@/i18n";
import { classes } from "@/ui/classes";
import { Icon } from "@/ui/Icon";
import type { ShownColumn } from "../model/columns";
import type { Grid } from "../model/grid";
import { holding, remInPixels } from "./geometry";

export function Headings({ grid, frozen }: { grid: Grid; frozen: number }) {
  const { sort, values = {} } = grid.lens.criteria.value;
  return (
    <div role="row" data-row="0" aria-rowindex={1}>
      <div role="columnheader" class="gutter frozen">
        <span class="unseen">{_("Line")}</span>
      </div>
      {grid.columns.shown.value.map((column, at) => {
        const held = holding(column, at, frozen);
        const order =
          sort?.key !== column.key ? undefined : sort.descending ? "descending" : "ascending";
        return (
          <div
            key={column.key}
            role="columnheader"
            aria-label={column.name}
            aria-sort={order}
            data-column={at}
            data-key={column.key}
            class={classes(column.type, held.name, !column.editable && "derived")}
            style={held.style}
          >
            <span class="heading" title={[column.group, column.name].filter(Boolean).join(": ")}>
              <span>{column.label}</span>
              {order && <Icon name={order} />}
              {values[column.key] && <Icon name="filter" />}
            </span>
            <span class="resizer" onPointerDown={(event) => resize(grid, column, event)} />
          </div>
        );
      })}
    </div>
  );
}

function resize(grid: Grid, column: ShownColumn, start: PointerEvent): void {
  const handle = start.target as HTMLElement;
  handle.setPointerCapture(start.pointerId);
  handle.onpointermove = ({ clientX }) =>
    grid.columns.resize(column.key, column.size + (clientX - start.clientX) / remInPixels());
  handle.onlostpointercapture = () => {
    handle.onpointermove = null;
  };
}
