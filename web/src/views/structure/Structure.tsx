import { Results, unwrapped } from "@/ui/Results";
import "./style.css";
import { useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useRecords, useStudy } from "@/study/context";
import type { Item } from "@/study/items";
import { Empty } from "@/ui/Notices";
import { LinkDialog } from "@/views/reuse/dialogs";
import { ImportDialog } from "./ImportDialog";
import { Interfaces } from "./Interfaces";
import { LinkedStudies } from "./LinkedStudies";

export function Structure() {
  const study = useStudy();
  const [open, setOpen] = useState<"import" | "link" | "interfaces">();
  const items = useRecords<Item>("item").data ?? [];
  const close = () => setOpen(undefined);
  return (
    <>
      {!study.readOnly && (
        <div class="row">
          <button type="button" onClick={() => setOpen("import")}>
            {_("Import a list")}
          </button>
          <button type="button" onClick={() => setOpen("link")}>
            {_("Link a study")}
          </button>
          <button type="button" disabled={items.length < 2} onClick={() => setOpen("interfaces")}>
            {_("Interfaces")}
          </button>
        </div>
      )}
      <LinkedStudies />
      <Results part="sections/structure" pick={figures} class="structure-figures">
        <Empty
          title={_("There is no structure to draw yet.")}
          hint={_("Import a bill of materials or a list of steps, or name items in the worksheet.")}
        />
      </Results>
      {open === "import" && <ImportDialog onClose={close} />}
      {open === "link" && <LinkDialog onClose={close} />}
      {open === "interfaces" && <Interfaces items={items} onClose={close} />}
    </>
  );
}

function figures(blocks: Block[]): Block[] {
  return unwrapped(blocks).filter(({ block }) => block === "figure");
}
