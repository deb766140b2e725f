import { Menu } from "@mantine/core";
import { useNavigate } from "react-router";
import { api, asSeen, call, can, notifyError, useGet } from "@/api";
import { openDialog } from "@/kit";
import type { Session } from "../readings/draft/model";
import { showSession } from "../readings/draft/useDraft";
import { endUncalibrated, itemParams, ItemWorkForm, useWaitingOrder } from "./ordered";
import { t } from "./orderedMessages";

interface Props {
  session: Session;
  latest: () => Promise<Session>;
}

/** A draft that was begun before its box was listed can join the order. */
function Join({ session, latest }: Props) {
  const waiting = useWaitingOrder(session.instrument_id);
  if (!waiting || session.status !== "draft" || session.amends_id || !can("calibrate")) return null;
  const join = async () => {
    const request = { ...asSeen(await latest()), body: { work_order_item_id: waiting.item_id } };
    showSession(await call(api.PATCH("/calibration-sessions/{id}", request)));
  };
  return (
    <Menu.Item onClick={() => join().catch(notifyError)}>
      {t("join", { number: waiting.number })}
    </Menu.Item>
  );
}

function OfItem({
  order_id,
  id,
  latest,
}: Pick<Props, "latest"> & { order_id: string; id: string }) {
  const navigate = useNavigate();
  const { data: item } = useGet("/work-orders/{id}/items/{item_id}", itemParams({ order_id, id }));
  if (!item || item.state === "delivered" || !can("amend")) return null;
  const end = () =>
    latest().then(() => endUncalibrated(item, () => void navigate(`/work-orders/${order_id}`)));
  return (
    <>
      <Menu.Item
        onClick={() => openDialog(t("work"), (close) => <ItemWorkForm item={item} close={close} />)}
      >
        {t("work")}
      </Menu.Item>
      {!item.certificate && !item.not_calibrated_reason && (
        <Menu.Item onClick={() => end().catch(notifyError)}>{t("notCalibrated")}</Menu.Item>
      )}
    </>
  );
}

export function OrderMenuItems({ session, latest }: Props) {
  const { work_order: order, work_order_item_id: id } = session;
  return order && id ? (
    <OfItem order_id={order.id} id={id} latest={latest} />
  ) : (
    <Join session={session} latest={latest} />
  );
}
