import { StorageNote } from "@/ui/StorageNote";
import "./style.css";
import { useEffect, useRef, useState } from "preact/hooks";
import { _ } from "@/i18n";
import { classes } from "@/ui/classes";
import { Import } from "./importing/Import";
import { NewStudy } from "./NewStudy";
import { SavedMappings } from "./SavedMappings";
import { Studies } from "./Studies";

export function Start() {
  const picker = useRef<HTMLInputElement>(null);
  const [file, setFile] = useState<File>();
  const [creating, setCreating] = useState(false);
  const hovering = useDrop(setFile);

  if (file) return <Import key={file} file={file} onCancel={() => setFile(undefined)} />;
  return (
    <>
      <h1>{_("Studies")}</h1>
      <div class="start-ways">
        <button type="button" onClick={() => setCreating(true)}>
          <strong>{_("New study")}</strong>
          <span>{_("Choose its kind and its way of rating, then type.")}</span>
        </button>
        <button
          type="button"
          class={classes("start-drop", hovering && "hovering")}
          onClick={() => picker.current?.click()}
        >
          <strong>{_("Import a worksheet")}</strong>
          <span>
            {_(
              "Drop a spreadsheet, a PDF, a Word or other document, or a study file here, or click to choose one.",
            )}
          </span>
        </button>
        <input
          ref={picker}
          type="file"
          hidden
          onChange={(event) => setFile(event.currentTarget.files?.[0])}
        />
      </div>
      <Studies />
      <SavedMappings />
      <StorageNote />
      {creating && <NewStudy onClose={() => setCreating(false)} />}
    </>
  );
}

/** Takes a file that is dropped anywhere on the page; true while one hovers over it. */
function useDrop(take: (file: File | undefined) => void): boolean {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    for (const name of ["dragover", "dragleave", "drop"] as const) {
      const follow = (event: DragEvent) => {
        event.preventDefault();
        setHovering(name === "dragover");
        if (name === "drop") take(event.dataTransfer?.files[0]);
      };
      addEventListener(name, follow, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return hovering;
}
