/** Labelled form fields. What is being typed is never overwritten by a value that arrives. */

import type { ComponentChildren } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { _, formatNumber, parseNumber } from "@/i18n";
import { useWarningOnLeaving } from "./leaving";
import { messageOf } from "./Notices";

export interface Labelled {
  label: string;
  hint?: string;
  /** Keeps the label for screen readers only, as in a table cell. */
  unlabelled?: boolean;
  /** Spans the whole width of a `.form`. */
  wide?: boolean;
}

interface Props<T> extends Labelled {
  value: T;
  /**
   * Return the save's promise, if there is one. A typed text goes to the handler that was in place
   * at its first keystroke, which knows what the user started from.
   */
  onChange: (value: T) => unknown;
  disabled?: boolean;
  required?: boolean;
}

interface Typed {
  multiline?: boolean;
  type?: "text" | "password" | "search";
  placeholder?: string;
  autocomplete?: string;
  /** Reports every keystroke, rather than the finished text. */
  live?: boolean;
  /** Why `value` does not fit. */
  error?: string;
}

/** Puts a label, a hint and an error around any control, which gets its id from `children`. */
export function Field(
  props: Labelled & { error?: string; children: (id: string) => ComponentChildren },
) {
  const id = useId();
  return (
    <div class={props.wide ? "field wide" : "field"}>
      <label for={id} class={props.unlabelled ? "unseen" : ""}>
        {props.label}
      </label>
      {props.children(id)}
      {props.hint && <span class="note">{props.hint}</span>}
      {props.error && (
        <span class="danger" role="alert">
          {props.error}
        </span>
      )}
    </div>
  );
}

/** Shows a draft in place of `value` from the first keystroke until it is saved. */
function useDraft<T>(value: T, onChange: (value: T) => unknown) {
  const [draft, setDraft] = useState<{ value: T }>();
  const [error, setError] = useState("");
  const begun = useRef<typeof onChange | undefined>(undefined);

  function type(typed: T) {
    begun.current ??= onChange;
    setDraft({ value: typed });
  }

  async function commit(typed: T) {
    const save = begun.current ?? onChange;
    const mine = { value: typed };
    begun.current = undefined;
    setDraft(mine);
    setError("");
    try {
      await save(typed);
      setDraft((now) => (now === mine ? undefined : now));
    } catch (failure) {
      setError(messageOf(failure));
    }
  }

  return { shown: draft ? draft.value : value, error, type, commit, typing: () => !!begun.current };
}

export function TextField(props: Props<string> & Typed) {
  const { shown, error: failure, type, commit, typing } = useDraft(props.value, props.onChange);
  const error = failure || props.error;
  useWarningOnLeaving(typing);
  type Input = { currentTarget: { value: string } };
  const finish = (event: Input) => typing() && commit(event.currentTarget.value);
  const shared = {
    value: shown,
    readOnly: props.disabled,
    required: props.required,
    placeholder: props.placeholder,
    autocomplete: props.autocomplete ?? "off",
    "aria-invalid": Boolean(error),
    onInput: (event: Input) => (props.live ? commit : type)(event.currentTarget.value),
    onChange: finish,
    onBlur: finish,
  };
  return (
    <Field {...props} error={error}>
      {(id) =>
        props.multiline ? (
          <textarea id={id} {...shared} />
        ) : (
          <input id={id} type={(props.type ?? "text") as "text"} {...shared} />
        )
      }
    </Field>
  );
}

export function SearchField({
  label = _("Search"),
  ...props
}: Pick<Props<string>, "value" | "onChange"> & { label?: string }) {
  return (
    <TextField {...props} label={label} placeholder={_("Search")} type="search" unlabelled live />
  );
}

/** A number in local spelling; empty is null. */
export function NumberField(props: Props<number | null> & { placeholder?: string }) {
  const text = props.value === null ? "" : formatNumber(props.value);
  function change(typed: string) {
    const value = parseNumber(typed);
    if (value === null && typed.trim()) throw new Error(_("Type a number, such as {0}.", 2.5));
    return props.onChange(value);
  }
  return <TextField {...props} value={text} onChange={change} />;
}

export interface Option<T extends string = string> {
  value: T;
  label: string;
}

/** The options for an object that maps values to labels. */
export function optionsOf(labels: Record<string, string>): Option[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function SelectField<T extends string>(props: Props<T> & { options: Option<T>[] }) {
  const { shown, error, commit } = useDraft(props.value, props.onChange);
  return (
    <Field {...props} error={error}>
      {(id) => (
        <select
          id={id}
          value={shown}
          disabled={props.disabled}
          required={props.required}
          onChange={(event) => commit(event.currentTarget.value as T)}
        >
          {props.options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckField(props: Props<boolean>) {
  const { shown, error, commit } = useDraft(props.value, props.onChange);
  return (
    <label class="check" title={error || props.hint}>
      <input
        type="checkbox"
        checked={shown}
        disabled={props.disabled}
        aria-invalid={Boolean(error)}
        onChange={(event) => commit(event.currentTarget.checked)}
      />
      <span class={props.unlabelled ? "unseen" : ""}>{props.label}</span>
    </label>
  );
}
