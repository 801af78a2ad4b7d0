import { _ } from "@/i18n";

/** A table's row of headings. With `buttons`, a last column is named for screen readers only. */
export function TableHead({ titles, buttons }: { titles: string[]; buttons?: boolean }) {
  return (
    <thead>
      <tr>
        {titles.map((title) => (
          <th key={title}>{title}</th>
        ))}
        {buttons && (
          <th>
            <span class="unseen">{_("What to do with it")}</span>
          </th>
        )}
      </tr>
    </thead>
  );
}
