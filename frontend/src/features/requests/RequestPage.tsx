import { Button, Group } from "@mantine/core";
import dayjs from "dayjs";
import { Link } from "react-router";
import { api, call, can, useGet } from "@/api";
import { common, formatDate } from "@/i18n";
import {
  confirmAction,
  DataTable,
  Facts,
  Form,
  Loaded,
  openDialog,
  Page,
  Section,
  TextareaField,
  To,
  useApiForm,
  useRouteId,
} from "@/kit";
import { VerdictBadge } from "@/results";
import { describeItem, field, label } from "@/vocabulary";
import { RecordHistory } from "../audit/RecordHistory";
import { InstrumentOutcome } from "../instruments/Outcome";
import { OrdersOf, ReceiveButton } from "../orders/OrderList";
import { t } from "./messages";
import { RequestBadge, WorkBadge, type Request } from "./RequestList";

function AnswerForm(props: { id: string; answer: "accept" | "decline"; close: () => void }) {
  const { id, answer, close } = props;
  const form = useApiForm({
    initial: { reply: "" },
    submit: (body) =>
      call(api.POST(`/calibration-requests/{id}/${answer}`, { params: { path: { id } }, body })),
    onDone: close,
  });
  return (
    <Form form={form} onCancel={close} submitLabel={t(answer)} danger={answer === "decline"}>
      <TextareaField
        name="reply"
        label={t("reply")}
        required={answer === "decline"}
        data-autofocus
      />
    </Form>
  );
}

function Actions({ request: { id, status, customer, awaited_ids } }: { request: Request }) {
  const answer = (given: "accept" | "decline") => () =>
    openDialog(
      t(`${given}Title`),
      (close) => <AnswerForm id={id} answer={given} close={close} />,
      "md",
    );
  const cancel = () =>
    confirmAction({
      title: t("cancel"),
      message: t("cancelHelp"),
      confirm: t("cancel"),
      danger: true,
      action: () =>
        call(api.POST("/calibration-requests/{id}/cancel", { params: { path: { id } } })),
    });
  const stop = () =>
    confirmAction({
      title: t("stopWaiting"),
      message: t("stopWaitingHelp"),
      confirm: t("stopWaiting"),
      action: () =>
        call(api.POST("/calibration-requests/{id}/stop-waiting", { params: { path: { id } } })),
    });
  const receive = (variant?: string) => (
    <ReceiveButton variant={variant} query={`?customer=${customer.id}&request=${id}`} />
  );
  if (status !== "open") {
    return (
      awaited_ids.length > 0 &&
      can("register") && (
        <>
          <Button variant="default" onClick={stop}>
            {t("stopWaiting")}
          </Button>
          {receive()}
        </>
      )
    );
  }
  return (
    <>
      {can("request") && (
        <Button variant="default" onClick={cancel}>
          {t("cancel")}
        </Button>
      )}
      {can("register") && (
        <>
          <Button variant="default" onClick={answer("decline")}>
            {t("decline")}
          </Button>
          {receive("default")}
          <Button onClick={answer("accept")}>{t("accept")}</Button>
        </>
      )}
    </>
  );
}

/** Where each instrument's calibration stands: in hand, or issued since the request. */
function Instruments({ request }: { request: Request }) {
  const staff = can("read");
  const accepted = request.status === "accepted";
  const query = { customer_id: request.customer.id, limit: 200 };
  const work = useGet("/work", { query }, { enabled: accepted }).data?.items;
  // From the day before, since the laboratory's day may lag behind the instant's.
  const issued_from = dayjs(request.created_at.slice(0, 10))
    .subtract(1, "day")
    .format("YYYY-MM-DD");
  const issued = useGet(
    "/certificates",
    { query: { ...query, status: "valid", issued_from } },
    { enabled: accepted },
  ).data?.items;
  const orders = useGet("/work-orders", { query: { request_id: request.id } }).data;
  const progress = ({ id }: { id: string }) => {
    const inHand = work?.find(({ instrument, amendment }) => instrument?.id === id && !amendment);
    const done = issued?.find(
      (one) => one.instrument_id === id && one.created_at > request.created_at && !one.replaces,
    );
    if (inHand) {
      return (
        <Group gap="xs">
          <WorkBadge state={inHand.state} />
          {staff && <To to={`/calibrations/${inHand.id}`}>{t("calibration")}</To>}
        </Group>
      );
    }
    if (done) {
      return (
        <Group gap="xs">
          <WorkBadge state="issued" />
          {done.verdict && <VerdictBadge verdict={done.verdict} />}
          <To to={staff ? `/certificates/${done.id}` : `/my/instruments/${id}`}>{done.number}</To>
        </Group>
      );
    }
    const ordered = orders?.items.length && !request.awaited_ids.includes(id);
    if (ordered) return <InstrumentOutcome id={id} />;
    return can("calibrate") && work && issued ? (
      <Button
        component={Link}
        to={`/calibrations/new?instrument=${id}`}
        variant="light"
        size="compact-sm"
      >
        {t("start")}
      </Button>
    ) : null;
  };
  return (
    <>
      {!!orders?.items.length && (
        <OrdersOf title={t("orders")} query={{ request_id: request.id }} />
      )}
      <Section flush title={field("instrument_ids")}>
        <DataTable
          rows={request.instruments}
          to={({ id }) => `${staff ? "" : "/my"}/instruments/${id}`}
          columns={[
            { header: label("identification"), cell: (item) => item.identification },
            { header: label("description"), cell: describeItem },
            accepted && { header: t("calibration"), cell: progress },
          ]}
        />
      </Section>
    </>
  );
}

export default function RequestPage() {
  const query = useGet("/calibration-requests/{id}", { path: { id: useRouteId() } });
  return (
    <Loaded query={query}>
      {(request) => (
        <Page
          title={t("one", { day: formatDate(request.created_at) })}
          badge={<RequestBadge status={request.status} />}
          back={{ to: "/requests", label: t("nav") }}
          actions={<Actions request={request} />}
        >
          <Section>
            <Facts
              columns={3}
              items={[
                can("read") && [
                  common("customer"),
                  <To key="customer" to={`/customers/${request.customer.id}`}>
                    {request.customer.name}
                  </To>,
                ],
                [field("requested_by"), request.requested_by],
                [field("wanted_by"), formatDate(request.wanted_by)],
              ]}
            />
            {(request.note || request.reply) && (
              <Facts
                columns={1}
                items={[
                  request.note && [field("note"), request.note],
                  request.reply && [field("reply"), request.reply],
                ]}
              />
            )}
          </Section>
          <Instruments request={request} />
          <RecordHistory id={request.id} />
        </Page>
      )}
    </Loaded>
  );
}
