/** The panel to the right of the grid: the findings, or something about the present line. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { _, N_ } from "@/i18n";
import { Guard } from "@/shell/errors";
import { Icon } from "@/ui/Icon";
import { Empty } from "@/ui/Notices";
import { Switch } from "@/ui/Switch";
import { LineDetails } from "@/views/records/LineDetails";
import { LineComments } from "@/views/team/Comments";
import { LineHistory } from "@/views/team/History";
import type { Grid } from "../model/grid";
import { FindingsPanel } from "./FindingsPanel";

const LINE_TABS = [
  { title: N_("Details"), component: LineDetails },
  { title: N_("Comments"), component: LineComments },
  { title: N_("History"), component: LineHistory },
];

export function SidePanel({ grid }: { grid: Grid }) {
  const { panel } = grid;
  const body = useRef<HTMLDivElement>(null);
  const [tab, setTab] = useState(0);
  const shown = useRef(panel.value);
  // The grid lies between the toolbar and this panel, and keeps the Tab key to itself.
  useLayoutEffect(() => {
    if (shown.current !== panel.value) body.current?.focus();
    shown.current = panel.value;
  }, [panel.value]);
  if (!panel.value) return null;
  const ofLine = panel.value === "line";
  const title = ofLine ? _("This line") : _("Findings");
  function close() {
    panel.value = null;
    grid.focus();
  }
  return (
    <aside class="side-panel" aria-label={title}>
      <div class="panel-head">
        <h2 class={ofLine ? "unseen" : ""}>{title}</h2>
        {ofLine && (
          <Switch
            class="tabs"
            titles={LINE_TABS.map((each) => _(each.title))}
            chosen={tab}
            onChange={setTab}
          />
        )}
        <button type="button" class="quiet push" aria-label={_("Close")} onClick={close}>
          <Icon name="close" />
        </button>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div class="panel-body" ref={body} tabIndex={0}>
        <Guard key={`${panel.value} ${tab}`}>
          {ofLine ? <LinePanel grid={grid} tab={tab} /> : <FindingsPanel grid={grid} />}
        </Guard>
      </div>
    </aside>
  );
}

function LinePanel({ grid, tab }: { grid: Grid; tab: number }) {
  const line = grid.cursor.line.value ?? "";
  const Panel = LINE_TABS[tab]?.component;
  const { rows, order } = grid.study.worksheet;
  // The order is read so that the panel appears once a new line is saved.
  if (Panel && order.value.length && rows.has(line)) return <Panel key={line} line={line} />;
  return <Empty title={_("No line here")} hint={_("Put the cursor on a line of the worksheet.")} />;
}
