import { Claims } from "./Claims";
import { CommonCauses } from "./CommonCauses";

export function Redundancy() {
  return (
    <>
      <Claims />
      <CommonCauses />
    </>
  );
}
