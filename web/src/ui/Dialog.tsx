import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { _ } from "@/i18n";
import { Problem } from "./Notices";
import { useSubmit } from "./useSubmit";

interface Props {
  title: string;
  onClose: () => void;
  /** The label of the main button. Without one, the dialog only informs. */
  action?: string;
  /** The dialog closes when this succeeds, and shows the error when it fails. */
  onSubmit?: () => unknown;
  /** The label of the button that closes it. */
  dismiss?: string;
  wide?: boolean;
  children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. The focus then returns to where it was. */
export function Dialog({ title, onClose, action, onSubmit, dismiss, wide, children }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const { submit, busy, error } = useSubmit(async () => {
    // Enter in a lone field submits a form even where it has no button to do so.
    if (!action) return;
    await onSubmit?.();
    onClose();
  });

  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // The focus may have gone to a button at the foot of a long text.
    element?.scrollTo(0, 0);
    return () => element?.close();
  }, []);

  return (
    <dialog ref={dialog} class={wide ? "wide" : ""} aria-labelledby={heading} onCancel={onClose}>
      <form class="stack" onSubmit={submit}>
        <h2 id={heading}>{title}</h2>
        {children}
        <Problem error={error} />
        <footer class="row">
          <button type="button" onClick={onClose}>
            {dismiss ?? (action ? _("Cancel") : _("Close"))}
          </button>
          {action && (
            <button type="submit" class="primary" aria-busy={busy}>
              {action}
            </button>
          )}
        </footer>
      </form>
    </dialog>
  );
}
