import { Field, type Labelled, type Option } from "./fields";

interface Props extends Labelled {
  /** What the closed list shows. */
  prompt: string;
  options: Option[];
  onAdd: (value: string) => unknown;
  disabled?: boolean;
}

/** A list whose choice adds something at once. */
export function AddField({ prompt, options, onAdd, disabled, ...labelled }: Props) {
  return (
    <Field {...labelled}>
      {(id) => (
        <select
          id={id}
          disabled={disabled}
          onKeyDown={openInstead}
          onChange={({ currentTarget }) => {
            const { value } = currentTarget;
            currentTarget.value = "";
            if (value) onAdd(value);
          }}
        >
          {[{ value: "", label: prompt }, ...options].map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** On a closed list, an arrow or a letter would choose, and so add, an entry sight unseen. */
function openInstead(event: KeyboardEvent): void {
  const list = event.currentTarget as HTMLSelectElement;
  const chooses = /^(Arrow.+|Page.+|Home|End|\S)$/u.test(event.key);
  if (!chooses || event.altKey || event.ctrlKey || event.metaKey || !("showPicker" in list)) return;
  event.preventDefault();
  list.showPicker();
}
