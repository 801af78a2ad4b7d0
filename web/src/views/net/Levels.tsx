import { useState } from "preact/hooks";
import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { SelectField } from "@/ui/fields";
import { Problem } from "@/ui/Notices";

/** The worksheet at one level of the structure. */
export function Levels() {
  const [number, setNumber] = useState("1");
  const { data, error } = useStudyData<{ levels: number; blocks: Block[] }>("net/level", {
    number,
  });
  const options = Array.from({ length: data?.levels ?? 1 }, (_unused, at) => ({
    value: String(at + 1),
    label: String(at + 1),
  }));
  return (
    <>
      <div class="form">
        <SelectField
          label={_("Level")}
          hint={_("The top level is 1.")}
          value={number}
          options={options}
          onChange={setNumber}
        />
      </div>
      <Problem error={error} />
      {!error && <Blocks blocks={data?.blocks ?? []} />}
    </>
  );
}
