import { _ } from "@/i18n";
import { TextField } from "@/ui/fields";

export function NewPassword(props: { value: string; onChange: (value: string) => void }) {
  return (
    <TextField
      {...props}
      label={_("New password")}
      hint={_("Use at least {0} characters.", 10)}
      type="password"
      autocomplete="new-password"
      required
      live
    />
  );
}
