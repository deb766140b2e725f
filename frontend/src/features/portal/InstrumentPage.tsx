import { useNavigate } from "react-router";
import { can, useGet, type Schema } from "@/api";
import { formatDate } from "@/i18n";
import { Facts, Loaded, Page, Section, useRouteId, DueBadge, AddButton } from "@/kit";
import { describeItem, label } from "@/vocabulary";
import { InstrumentOutcome } from "../instruments/Outcome";
import { ResultHistory } from "../instruments/ResultHistory";
import { t as requests } from "../requests/messages";
import { openRequestForm } from "../requests/RequestForm";
import { requestPath } from "../requests/RequestList";
import { Certificates } from "./Certificates";
import { t } from "./messages";
import { nextOf } from "./nextDue";

export default function InstrumentPage() {
  const navigate = useNavigate();
  const params = { path: { id: useRouteId() } };
  const query = useGet("/instruments/{id}", params);
  const history = useGet("/instruments/{id}/history", params);
  const due = history.data?.due;
  return (
    <Loaded query={query}>
      {(item) => (
        <Page
          title={item.identification}
          subtitle={describeItem(item)}
          badge={
            <InstrumentOutcome id={item.id}>{due && <DueBadge due={due} />}</InstrumentOutcome>
          }
          back={{ to: "/my/instruments", label: t("instruments") }}
          actions={
            can("request") &&
            !item.archived && (
              <AddButton
                onClick={() =>
                  openRequestForm({
                    instruments: [item],
                    onDone: (sent) => void navigate(requestPath(sent)),
                  })
                }
              >
                {requests("ask")}
              </AddButton>
            )
          }
        >
          <Section>
            <Facts
              columns={5}
              items={[
                [label("manufacturer"), item.manufacturer],
                [label("model"), item.model],
                [label("serial_number"), item.serial_number],
                [t("last"), formatDate(due?.last_on)],
                [t("next"), formatDate(nextOf(due))],
              ]}
            />
          </Section>
          <Certificates instrumentId={item.id} />
          <Loaded query={history}>
            {({ series }) =>
              series.length > 0 && (
                <ResultHistory
                  all={series}
                  unit={item.unit}
                  pathOf={(certificate) =>
                    `/my/certificates?q=${encodeURIComponent((certificate as Schema<"CertificateRef">).number)}`
                  }
                />
              )
            }
          </Loaded>
        </Page>
      )}
    </Loaded>
  );
}
