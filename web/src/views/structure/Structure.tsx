import "./style.css";
import { useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useRecords, useStudy, useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { Empty, Problem } from "@/ui/Notices";
import { ImportDialog } from "./ImportDialog";
import { Interfaces } from "./Interfaces";
import { LinkDialog, LinkedStudies } from "./Linked";
import type { Item } from "./records";

export function Structure() {
  const study = useStudy();
  const [open, setOpen] = useState<"import" | "link" | "interfaces">();
  const { data, error } = useStudyData<Block[]>("sections/structure");
  const items = useRecords<Item>("item").data ?? [];
  const figures = data
    ?.flatMap((section) => (section.block === "section" ? section.blocks : []))
    .filter(({ block }) => block === "figure");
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
      <Problem error={error} />
      <LinkedStudies />
      {figures?.length === 0 && (
        <Empty
          title={_("There is no structure to draw yet.")}
          hint={_("Import a bill of materials or a list of steps, or name items in the worksheet.")}
        />
      )}
      <div class="structure-figures">
        <Blocks blocks={figures ?? []} />
      </div>
      {open === "import" && <ImportDialog onClose={close} />}
      {open === "link" && <LinkDialog items={items} onClose={close} />}
      {open === "interfaces" && <Interfaces items={items} onClose={close} />}
    </>
  );
}
