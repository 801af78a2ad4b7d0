import { useState } from "preact/hooks";

/** Does a form's work, once at a time, and keeps the error if that fails. */
export function useSubmit(work: () => unknown) {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<unknown>();

  async function submit(event: Event) {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    setError(undefined);
    try {
      await work();
    } catch (failure) {
      setError(failure);
    } finally {
      setBusy(false);
    }
  }

  return { submit, busy, error };
}
