/** The controls for lists, and for entries that the user names. */

import { useState } from "preact/hooks";
import { _, capitalised } from "@/i18n";
import { useStudy } from "@/study/context";
import { Dialog } from "@/ui/Dialog";
import { TextField } from "@/ui/fields";
import { FieldRow, FieldTable, rowName } from "./FieldTable";
import { Frame, Input } from "./Form";
import { useFocusOnChange } from "./focus";
import { IconButton } from "./IconButton";
import type { InputProps } from "./inputs";
import type { Data } from "./slot";
import type { SpecOf } from "./spec";

export function List({ spec, slot }: InputProps<SpecOf<"list">>) {
  const { misfits } = useStudy().saves;
  const rows = () => (slot.get() ?? []) as Data[];
  const { frame, follow } = useFocusOnChange(rows().length);

  function resize(changed: Data[]) {
    follow();
    return slot.set(changed);
  }

  function remove(at: number) {
    misfits.discardWithin(slot.at(at).address);
    return resize(rows().toSpliced(at, 1));
  }

  const tools = (row: Data, at: number) => (
    <>
      <IconButton
        icon="ascending"
        label={_("Move {0} up", rowName(at))}
        disabled={!at}
        onClick={() =>
          slot.set(
            rows()
              .toSpliced(at, 1)
              .toSpliced(at - 1, 0, row),
          )
        }
      />
      <IconButton icon="close" label={_("Remove {0}", rowName(at))} onClick={() => remove(at)} />
    </>
  );
  const entries = rows().map((row, at) => (
    <FieldRow key={at} fields={spec.fields} slot={slot.at(at)} name={at}>
      {tools(row, at)}
    </FieldRow>
  ));
  return (
    <Frame spec={spec}>
      <div ref={frame}>
        {entries.length > 0 && <FieldTable fields={spec.fields}>{entries}</FieldTable>}
        <IconButton
          icon="add"
          label={spec.add}
          onClick={() => resize([...rows(), spec.blank(rows())])}
          worded
        />
      </div>
    </Frame>
  );
}

export function NamedEntries({ spec, slot }: InputProps<SpecOf<"named">>) {
  const names = Object.keys(slot.get() ?? {});
  const [typed, setTyped] = useState("");
  const [removing, setRemoving] = useState<string>();
  const name = typed.trim();

  /** A group goes by its own name, where it has one. */
  function title(key: string): string {
    const own = slot.at(key).at("name").get() as string | undefined;
    return spec.entry.type === "group" ? _(own || capitalised(key)) : key;
  }

  function add(event: Event) {
    event.preventDefault();
    if (!name || names.includes(name)) return;
    setTyped("");
    return slot.at(name).set(spec.blank);
  }

  return (
    <Frame spec={spec}>
      {names.map((key) => (
        <div key={key} class="forms-entry">
          <Input
            spec={{
              ...spec.entry,
              key,
              label: title(key),
              ...(key === spec.opened && { open: true }),
            }}
            slot={slot}
          />
          <IconButton
            icon="close"
            label={_("Remove {0}", title(key))}
            words={_("Remove")}
            onClick={() => setRemoving(key)}
          />
        </div>
      ))}
      {removing !== undefined && (
        <Dialog
          title={title(removing)}
          action={_("Remove")}
          onSubmit={() => slot.at(removing).set(null)}
          onClose={() => setRemoving(undefined)}
        >
          <p>{_("Remove it, with all that it holds?")}</p>
        </Dialog>
      )}
      {!useStudy().readOnly && (
        <form class="row fields forms-new" onSubmit={add}>
          <TextField label={spec.add} value={typed} onChange={setTyped} live />
          <button type="submit" disabled={!name || names.includes(name)}>
            {_("Add")}
          </button>
        </form>
      )}
    </Frame>
  );
}
