/** No failure passes unseen, and none takes the rest of the page with it. */

import type { ComponentChildren } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { _ } from "@/i18n";
import { Shown } from "@/study/saves";
import { messageOf, Problem } from "@/ui/Notices";

export function Guard({ children }: { children: ComponentChildren }) {
  const [error] = useErrorBoundary(reportError);
  if (!error) return children;
  return <Problem error={_("This view has failed ({0}). Reload the page.", String(error))} />;
}

/** Shows the failure of a request that nothing else was waiting for. */
export function StrayErrors() {
  const [message, setMessage] = useState("");

  useEffect(() => {
    function show(event: PromiseRejectionEvent) {
      event.preventDefault();
      if (!(event.reason instanceof Shown)) setMessage(messageOf(event.reason));
    }
    addEventListener("unhandledrejection", show);
    return () => removeEventListener("unhandledrejection", show);
  }, []);

  if (!message) return null;
  return (
    <div class="banner failed" role="alert">
      <span>{message}</span>
      <button type="button" onClick={() => setMessage("")}>
        {_("Close")}
      </button>
    </div>
  );
}
