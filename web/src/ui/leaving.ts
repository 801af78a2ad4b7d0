import { useLayoutEffect } from "preact/hooks";

/** Has the browser ask before it closes or reloads the page while `unsaved` says so. */
export function useWarningOnLeaving(unsaved: () => boolean): void {
  useLayoutEffect(() => {
    const warn = (event: Event) => unsaved() && event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, []);
}
