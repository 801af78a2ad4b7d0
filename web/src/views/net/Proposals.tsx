import { _, ngettext } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { Table } from "@/ui/Table";

interface Proposed {
  id: string;
  lower: string;
  upper: string;
  matching_text: string;
}

export function Proposals() {
  const study = useStudy();
  const { data } = useStudyData<Proposed[]>("net/proposals");
  if (!data?.length) return null;
  const button = (label: string, chosen: Proposed[]) => (
    <button
      type="button"
      disabled={study.readOnly}
      onClick={() => study.post("net/proposals/accept", { ids: chosen.map(({ id }) => id) })}
    >
      {label}
    </button>
  );
  return (
    <details class="card net-proposals" open={data.length <= 5}>
      <summary>{ngettext("{0} proposed link", "{0} proposed links", data.length)}</summary>
      <Table
        titles={[_("Failure mode"), _("Would lead to"), _("Matching text")]}
        buttons={button(_("Link all"), data)}
      >
        {data.map((each) => (
          <tr key={each.id}>
            <td>{each.lower}</td>
            <td>{each.upper}</td>
            <td>{each.matching_text}</td>
            <td>{button(_("Link"), [each])}</td>
          </tr>
        ))}
      </Table>
    </details>
  );
}
