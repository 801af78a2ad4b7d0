import { useRef } from "preact/hooks";
import { useStudy } from "@/study/context";
import type { Misfit } from "@/study/misfits";
import { Shown } from "@/study/saves";
import { messageOf } from "@/ui/Notices";
import type { Slot } from "./slot";

const BAD_VALUE = 422;

/** Saves what is typed in a field, or keeps it as a misfit if this page or the server objects. */
export function useEntry({ address }: Slot, label: string) {
  const { saves } = useStudy();
  const last = useRef<object | undefined>(undefined);

  async function enter(typed: Pick<Misfit, "text" | "unit">, save: () => unknown) {
    last.current = typed;
    saves.misfits.discard(address);
    try {
      await save();
    } catch (failure) {
      if (failure instanceof Shown) {
        if (failure.refusal.error.status !== BAD_VALUE) throw failure;
        saves.discard(failure.refusal);
      }
      if (last.current !== typed) return;
      saves.misfits.keep({ ...typed, address, label, reason: messageOf(failure) });
    }
  }

  return { misfit: saves.misfits.at(address), enter };
}
