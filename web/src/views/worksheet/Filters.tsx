import { _ } from "@/i18n";
import { Icon } from "@/ui/Icon";
import type { Grid } from "./model/grid";
import type { Criteria } from "./model/lens";

/** Says, whenever some lines are hidden or sorted, by what; each reason can be lifted. */
export function Filters({ grid }: { grid: Grid }) {
  if (!grid.lens.active.value) return null;
  const { search, needsAction, branch, chosen, values = {}, sort } = grid.lens.criteria.value;
  const name = (key: string) =>
    grid.study.worksheet.columns.find((each) => each.key === key)?.name ?? key;
  const reasons: [unknown, string, Criteria][] = [
    [chosen, chosen?.label || _("Chosen lines"), { chosen: undefined }],
    [branch, branch?.label ?? "", { branch: undefined }],
    [search, `“${search}”`, { search: "" }],
    [needsAction, _("Needs action"), { needsAction: false }],
    ...Object.entries(values).map(([key, texts]): [unknown, string, Criteria] => [
      texts,
      name(key),
      { values: { ...values, [key]: undefined } },
    ]),
    [sort, _("Sorted by {0}", name(sort?.key ?? "")), { sort: undefined }],
  ];
  return (
    <div class="filters">
      <span role="status">
        {_("{0} of {1} lines", grid.lens.shown.value.length, grid.draft.order.value.length)}
      </span>
      {reasons.map(
        ([applies, label, lifted]) =>
          Boolean(applies) && (
            <button
              key={label}
              type="button"
              title={_("Remove this filter")}
              onClick={() => {
                grid.sift(lifted);
                grid.focus();
              }}
            >
              <span>{label}</span> <Icon name="close" />
            </button>
          ),
      )}
      <button type="button" class="link" onClick={() => grid.showAll()}>
        {_("Show all lines")}
      </button>
    </div>
  );
}
