import type { Profile } from "@/forms/scales";
import { type Slot, slotOver } from "@/forms/slot";
import { put } from "@/study/paths";

/** The profile with a class renamed wherever the matrix, plot and rules refer to it. */
function renamed(profile: Profile, old: string, name: string): Profile {
  const copy = structuredClone(profile);
  for (const each of [...(copy.matrix?.cells ?? []), ...(copy.plot?.bands ?? [])]) {
    if (each.risk_class === old) each.risk_class = name;
  }
  const comparison = /(class\s*[<>=!≥≤]+\s*)(.+?)(?=;?\s+(?:and|or|et|ou)\s|\s*$)/gi;
  for (const rule of copy.rules ?? []) {
    rule.when = rule.when.replace(comparison, (all, start, was) =>
      was === old ? start + name : all,
    );
  }
  return copy;
}

/** A profile's slot in which a class keeps its cells, bands and rules when it is renamed. */
export function followingRenames(profile: Slot): Slot {
  return slotOver(profile.address, profile.get, (path, value) => {
    const field = path.reduce((slot, key) => slot.at(key), profile);
    if (path[0] !== "classes" || path[2] !== "name") return field.set(value);
    const moved = renamed(profile.get() as Profile, String(field.get()), String(value));
    return profile.set(put(moved, path, value));
  });
}
