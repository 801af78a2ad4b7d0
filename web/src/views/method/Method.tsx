import { useSingle } from "@/forms/data";
import { Form, RecordForm } from "@/forms/Form";
import type { Profile } from "@/forms/scales";
import { useRecordSlot } from "@/forms/slot";
import { Problem } from "@/ui/Notices";
import { classes, plot, rules, scales, scoring } from "./fields";
import { MatrixEditor } from "./MatrixEditor";
import { followingRenames } from "./renaming";

export function Method() {
  const { record, version, error } = useSingle<Profile>("profile");
  const slot = followingRenames(useRecordSlot("profile", record ?? {}, version));
  if (!record) return <Problem error={error} />;
  const profile = slot.get() as Profile;
  return (
    <div class="stack">
      <Form fields={[scoring(profile), rules(profile), classes()]} slot={slot} />
      <MatrixEditor slot={slot} />
      <Form fields={[plot(profile)]} slot={slot} />
    </div>
  );
}

export function Scales() {
  const { record, version, error } = useSingle("profile");
  if (!record) return <Problem error={error} />;
  return <RecordForm kind="profile" record={record} version={version} fields={scales()} />;
}
