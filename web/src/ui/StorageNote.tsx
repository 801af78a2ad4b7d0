import { session } from "@/api/client";
import { _ } from "@/i18n";

export function StorageNote() {
  return (
    <p class="note">
      {_("Edits are kept in {0}", "")}
      <code>{session.value.storage}</code>
    </p>
  );
}
