import type { ComponentProps } from "preact";
import { useStudy } from "@/study/context";
import { Icon } from "@/ui/Icon";

interface Props {
  icon: ComponentProps<typeof Icon>["name"];
  label: string;
  onClick: (event: Event) => unknown;
  disabled?: boolean;
  /** Shows the label beside the icon. */
  worded?: boolean;
  /** Shows these words of the label instead. */
  words?: string;
}

/** A button that edits, and so is absent where the study is read-only. */
export function IconButton({ icon, label, onClick, disabled, worded, words }: Props) {
  if (useStudy().readOnly) return null;
  return (
    <button
      type="button"
      class={worded ? "forms-add" : "quiet"}
      title={worded ? undefined : label}
      aria-label={label}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon name={icon} />
      {worded ? label : words}
    </button>
  );
}
