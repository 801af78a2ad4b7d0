import { _, ngettext } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";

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
  const accept = (chosen: Proposed[]) =>
    study.post("net/proposals", { ids: chosen.map(({ id }) => id) });
  return (
    <details class="card net-proposals" open={data.length <= 5}>
      <summary>{ngettext("{0} proposed link", "{0} proposed links", data.length)}</summary>
      <table class="table">
        <thead>
          <tr>
            <th>{_("Failure mode")}</th>
            <th>{_("Would lead to")}</th>
            <th>{_("Matching text")}</th>
            <td class="right">
              <button type="button" disabled={study.readOnly} onClick={() => accept(data)}>
                {_("Link all")}
              </button>
            </td>
          </tr>
        </thead>
        <tbody>
          {data.map((each) => (
            <tr key={each.id}>
              <td>{each.lower}</td>
              <td>{each.upper}</td>
              <td>{each.matching_text}</td>
              <td class="right">
                <button type="button" disabled={study.readOnly} onClick={() => accept([each])}>
                  {_("Link")}
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
