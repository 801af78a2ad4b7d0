import { useChoices } from "@/api/useData";
import { useFound, useSingle } from "@/forms/data";
import type { Profile } from "@/forms/scales";
import type { Setting } from "./fields";

export function useSetting(): Setting | undefined {
  const profile = useSingle<Profile>("profile").record;
  const labels = useChoices()?.labels;
  const scenarios = useFound("scenario").data?.matches;
  return profile && labels && scenarios && { profile, labels, scenarios };
}
