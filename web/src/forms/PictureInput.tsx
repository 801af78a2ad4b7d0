import { useState } from "preact/hooks";
import { _ } from "@/i18n";
import { Field } from "@/ui/fields";
import { messageOf } from "@/ui/Notices";
import { type InputProps, useLabelling } from "./inputs";

const TYPES = "image/png,image/jpeg,image/svg+xml";
const MOST_MEGABYTES = 2;

/** By how PNG and JPEG files start, in base 64. */
function address(data: string): string {
  const type = data.startsWith("iVBOR") ? "png" : data.startsWith("/9j/") ? "jpeg" : "svg+xml";
  return `data:image/${type};base64,${data}`;
}

async function encoded(file: File): Promise<string> {
  if (file.size > MOST_MEGABYTES * 2 ** 20) {
    throw new Error(_("The picture is larger than {0} MB. Shrink it first.", MOST_MEGABYTES));
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const data = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const image = new Image();
  image.src = address(data);
  await image.decode().catch(() => {
    throw new Error(_("Choose a PNG, JPEG or SVG picture."));
  });
  return data;
}

/** Edits the `data` of the picture in its slot. */
export function PictureInput(props: InputProps) {
  const { spec, slot } = props;
  const data = slot.at("data").get() as string | undefined;
  const [error, setError] = useState("");
  const { disabled, ...labelling } = useLabelling(props);

  async function choose(input: HTMLInputElement) {
    try {
      const file = input.files?.[0];
      if (file) await slot.set({ ...(slot.get() as object), data: await encoded(file) });
      setError("");
    } catch (failure) {
      setError(messageOf(failure));
    }
    input.value = "";
  }

  return (
    <Field {...labelling} error={error}>
      {(id) => (
        <div class="row">
          {data && <img class="forms-picture" src={address(data)} alt={spec.label} />}
          <label class="button forms-upload" for={id} hidden={disabled}>
            {data ? _("Replace…") : _("Choose a picture…")}
            <input
              id={id}
              class="unseen"
              type="file"
              accept={TYPES}
              onChange={(event) => choose(event.currentTarget)}
            />
          </label>
          {data && spec.key && !disabled && (
            <button type="button" onClick={() => slot.set(null)}>
              {_("Remove")}
            </button>
          )}
        </div>
      )}
    </Field>
  );
}
