import { Group } from "@mantine/core";
import { can, me } from "@/api";
import { Page, RecordList, SearchBox, Section, To, useUrlState } from "@/kit";
import { FailingMail } from "../mail/FailingMail";
import { OperationsNotices } from "../operations/Notices";
import { Queue, ReceiveButton } from "../orders/OrderList";
import { OpenRequests } from "../requests/RequestList";
import { ExceededNotice } from "../scope/ExceededNotice";
import { NewCalibrationButton, sessionColumns, sessionPath } from "../sessions/summary";
import { LockedKey } from "../settings/keyForms";
import { GuideCard } from "../setup/GuideCard";
import { FallingDue } from "./FallingDue";
import { Found } from "./Found";
import { t } from "./messages";

function Sessions({
  title,
  empty,
  all,
  query,
}: {
  title: string;
  empty: string;
  all: string;
  query: Record<string, string>;
}) {
  const { identification, item, customer, date, status } = sessionColumns();
  return (
    <Section flush title={title} actions={<To to={all}>{t("seeAll")}</To>}>
      <RecordList
        path="/calibration-sessions"
        params={{ query: { ...query, limit: 6 } }}
        columns={[
          { ...identification, width: "16%" },
          { ...item, width: "28%" },
          customer,
          { ...date, width: 110 },
          { ...status, width: 170 },
        ]}
        to={sessionPath}
        empty={empty}
      />
    </Section>
  );
}

function Overview() {
  const mine = { status: "draft", technician_id: me().user.id };
  return (
    <>
      <OperationsNotices />
      {can("approve") && <LockedKey />}
      <OpenRequests />
      <ExceededNotice />
      <FailingMail />
      <GuideCard />
      <Queue />
      {can("calibrate") && (
        <Sessions
          title={t("myDrafts")}
          empty={t("noDrafts")}
          all={`/calibrations?${new URLSearchParams(mine)}`}
          query={mine}
        />
      )}
      <Sessions
        title={t("awaiting")}
        empty={t("noneAwaiting")}
        all={can("approve") ? "/approvals" : "/calibrations?status=submitted"}
        query={{ status: "submitted" }}
      />
      <FallingDue />
    </>
  );
}

export default function HomePage() {
  const q = useUrlState("q")[0].trim();
  return (
    <Page
      title={t("title")}
      actions={
        <>
          <ReceiveButton variant="default" />
          <NewCalibrationButton />
        </>
      }
    >
      <Group>
        <SearchBox label={t("search")} />
      </Group>
      {q ? <Found q={q} /> : <Overview />}
    </Page>
  );
}
