import { ActionIcon, Button, Menu } from "@mantine/core";
import { Ellipsis, StepForward } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import { api, asSeen, call, can, download, notify, notifyError, useAction } from "@/api";
import { formatDate } from "@/i18n";
import { confirmAction, openDialog, Page, To } from "@/kit";
import { describeItem } from "@/vocabulary";
import type { Session } from "../readings/draft/model";
import { showSession } from "../readings/draft/useDraft";
import { Comparison, t as comparison } from "./Comparison";
import { t } from "./messages";
import { NextInstrument } from "./NextInstrument";
import { nextInOrder, openBench } from "./ordered";
import { t as ordered } from "./orderedMessages";
import { OrderMenuItems } from "./OrderMenuItems";
import { StatusBadge } from "./summary";

interface SessionPageProps {
  session: Session;
  badge?: ReactNode;
  actions: ReactNode;
  children: ReactNode;
}

/** The heading that the bench and the review share. */
export function SessionPage({ session, badge, ...rest }: SessionPageProps) {
  const { instrument, customer, procedure } = session;
  return (
    <Page
      {...rest}
      title={instrument.identification}
      badge={
        <>
          <StatusBadge session={session} />
          {badge}
        </>
      }
      subtitle={
        <p style={{ margin: 0 }}>
          <To to={`/instruments/${instrument.id}`}>{describeItem(instrument)}</To> · {customer.name}{" "}
          · <span className="nowrap">{procedure.code}</span> · {formatDate(session.calibrated_on)}
          {session.work_order && (
            <span className="nowrap">
              {" · "}
              <To to={`/work-orders/${session.work_order.id}`}>{session.work_order.number}</To>
            </span>
          )}
        </p>
      }
    />
  );
}

interface SessionActionsProps {
  session: Session;
  /** On the bench, this saves the draft and returns the saved session. */
  latest?: () => Promise<Session>;
}

export function SessionActions({ session, latest = async () => session }: SessionActionsProps) {
  const open = session.status === "draft" || session.status === "submitted";
  const cancel = () =>
    confirmAction({
      title: t("cancel"),
      message: t("cancelHelp"),
      confirm: t("cancel"),
      danger: true,
      reason: true,
      action: async (reason) =>
        call(
          api.POST("/calibration-sessions/{id}/cancel", {
            ...asSeen(await latest()),
            body: { reason },
          }),
        ),
      onDone: showSession,
    });
  const navigate = useNavigate();
  const follow = useAction(async ({ id, number }: { id: string; number: string }) => {
    const item = await nextInOrder(id, (await latest()).work_order_item_id);
    if (item) return void (await openBench(item, (to) => void navigate(to)));
    notify(ordered("allStarted", { number }));
    await navigate(`/work-orders/${id}`);
  });
  const ask = () =>
    openDialog(t("nextTitle"), (close) => (
      <NextInstrument
        latest={latest}
        customer={session.customer.name}
        procedure={session.procedure_id}
        close={close}
      />
    ));
  const save = (path: string) => () =>
    void latest()
      .then(() => download(path))
      .catch(notifyError);
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="default" size={36} aria-label={t("more")}>
            <Ellipsis size={16} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <OrderMenuItems session={session} latest={latest} />
          <Menu.Item onClick={save(`/exports/calibration-sessions/${session.id}`)}>
            {t("export")}
          </Menu.Item>
          <Menu.Item onClick={save(`/calibration-sessions/${session.id}/worksheet`)}>
            {t("worksheet")}
          </Menu.Item>
          {session.bench.comparison && (
            <Menu.Item
              onClick={() =>
                openDialog(comparison("title"), () => <Comparison session={session} />)
              }
            >
              {comparison("title")}
            </Menu.Item>
          )}
          {can("manage") && (
            <Menu.Item component={Link} to={`/budgets?session=${session.id}`}>
              {t("asBudget")}
            </Menu.Item>
          )}

          {open && can("amend") && (
            <Menu.Item color="red" onClick={cancel}>
              {t("cancel")}
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      {can("calibrate") && (
        <Button
          variant="default"
          leftSection={<StepForward size={15} />}
          loading={follow.isPending}
          onClick={() => (session.work_order ? follow.mutate(session.work_order) : ask())}
        >
          {t("next")}
        </Button>
      )}
    </>
  );
}
