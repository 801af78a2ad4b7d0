import { useState } from "preact/hooks";
import { _ } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { Empty, Problem } from "@/ui/Notices";
import { Table } from "@/ui/Table";
import { CopyDialog } from "./dialogs";

interface Offer {
  id: string;
  subject: string;
  change: string;
  before: string;
  after: string;
  clash: boolean;
}

interface Reused {
  id: string;
  name: string;
  source: string;
  updates: Offer[];
  note: string;
}

export function Reuse() {
  const study = useStudy();
  const [copying, setCopying] = useState(false);
  const { data, error } = useStudyData<Reused[]>("reuse");
  const button = !study.readOnly && (
    <button type="button" class="primary" onClick={() => setCopying(true)}>
      {_("Reuse an item")}
    </button>
  );
  return (
    <>
      <Problem error={error} />
      {data?.length === 0 ? (
        <Empty
          title={_("No item of this study was reused from another.")}
          hint={_("Copy an item with its analysis. Later changes of its source are offered here.")}
        >
          {button}
        </Empty>
      ) : (
        data && <p>{button}</p>
      )}
      {data?.map((item) => (
        <section key={item.id}>
          <h2>{_("{0}, from {1}", item.name, item.source)}</h2>
          {item.note && <p class="warning">{item.note}</p>}
          {item.updates.length ? (
            <Updates item={item} />
          ) : (
            <p class="muted">{_("There are no changes to offer.")}</p>
          )}
        </section>
      ))}
      {copying && <CopyDialog onClose={() => setCopying(false)} />}
    </>
  );
}

function Updates({ item }: { item: Reused }) {
  const study = useStudy();
  const button = (label: string, verdict: "accept" | "decline", offers: Offer[]) => (
    <button
      type="button"
      disabled={study.readOnly}
      onClick={() =>
        study.post("reuse/settle", { item: item.id, [verdict]: offers.map(({ id }) => id) })
      }
    >
      {label}
    </button>
  );
  const safe = item.updates.filter(({ clash }) => !clash);
  return (
    <>
      <Table titles={[_("Concerns"), _("Change"), _("Here"), _("In the source")]} buttons>
        {item.updates.map((offer) => (
          <tr key={offer.id}>
            <td>{offer.subject}</td>
            <td>{offer.change}</td>
            <td>
              {offer.before} {offer.clash && <strong>({_("edited here too")})</strong>}
            </td>
            <td>{offer.after}</td>
            <td>
              {button(_("Take"), "accept", [offer])}
              {button(_("Decline"), "decline", [offer])}
            </td>
          </tr>
        ))}
      </Table>
      {safe.length > 1 && <p>{button(_("Take all that undo no edit here"), "accept", safe)}</p>}
    </>
  );
}
