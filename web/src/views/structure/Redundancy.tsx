import { useRecords } from "@/study/context";
import { Problem } from "@/ui/Notices";
import { Claims } from "./Claims";
import { Groups } from "./Groups";
import type { Item } from "./records";
import { useFailureNames } from "./useFailureNames";

const NO_ITEMS: Item[] = [];

export function Redundancy() {
  const { data = NO_ITEMS, error } = useRecords<Item>("item");
  const names = useFailureNames(data);
  return (
    <>
      <Problem error={error} />
      <Claims items={data} names={names} />
      <Groups names={names} />
    </>
  );
}
