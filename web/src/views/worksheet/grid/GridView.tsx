import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { _ } from "@/i18n";
import { beneath, type Command, Menu, type Point } from "@/ui/Menu";
import { GUTTER_REM } from "../model/columns";
import { columnMenu, editMenu } from "../model/commands";
import type { Grid } from "../model/grid";
import { CellEditor } from "./CellEditor";
import { remInPixels } from "./geometry";
import { Headings } from "./Headings";
import { pointerHandlers } from "./pointer";
import { Rows } from "./Rows";
import { Viewport } from "./viewport";

const MOST_FROZEN_SHARE = 0.55;

export function GridView({ grid }: { grid: Grid }) {
  const scroller = useRef<HTMLDivElement>(null);
  const head = useRef<HTMLDivElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const [viewport, setViewport] = useState<Viewport>();
  const [size, setSize] = useState({ rem: 0 });
  const [menu, setMenu] = useState<{ at: Point; commands: Command[] }>();

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || !head.current || !body.current) return;
    setViewport(new Viewport(element, head.current, body.current));
    const observer = new ResizeObserver(() =>
      setSize({ rem: element.clientWidth / remInPixels() }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const columns = grid.columns.shown.value;
  const frozen = grid.columns.frozen(size.rem * MOST_FROZEN_SHARE);
  const template = [GUTTER_REM, ...columns.map((each) => each.size)].map((each) => `${each}rem`);

  function onScroll() {
    viewport?.follow();
    grid.placeEditor();
  }

  function openMenu(kind: "edit" | "column", at?: Point) {
    const cell = body.current?.querySelector(".active") ?? scroller.current;
    const commands = kind === "edit" ? editMenu(grid) : columnMenu(grid);
    if (cell) setMenu({ at: at ?? beneath(cell), commands });
  }

  return (
    <div class="grid-scroller" ref={scroller} onScroll={onScroll}>
      <CellEditor grid={grid} scroller={scroller} openMenu={openMenu} />
      <div
        id="grid"
        class="grid"
        role="grid"
        aria-label={_("Worksheet")}
        aria-rowcount={grid.lines.value.length + 1}
        aria-multiselectable
        aria-readonly={grid.study.readOnly}
        style={{ "--columns": template.join(" ") }}
        {...pointerHandlers(grid, openMenu)}
      >
        <div class="grid-head" role="rowgroup" ref={head}>
          <Headings grid={grid} frozen={frozen} />
        </div>
        <div class="grid-body" role="rowgroup" ref={body}>
          {viewport && <Rows grid={grid} viewport={viewport} frozen={frozen} size={size} />}
        </div>
      </div>
      {menu && <Menu {...menu} onClose={() => setMenu(undefined)} />}
    </div>
  );
}
