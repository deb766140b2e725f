import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useNavigate } from "react-router";
import { api, call, can } from "@/api";
import { ErrorAlert, Loading, Page, useRouteId } from "@/kit";
import { openBench } from "../sessions/ordered";
import { sessionPath } from "../sessions/summary";
import { orderPath } from "./OrderList";
import { t } from "./orderMessages";

/** Where a tag leads: to its bench while there is work to do, and otherwise to its order. */
export default function TagPage() {
  const navigate = useNavigate();
  const code = useRouteId();
  const [error, setError] = useState<unknown>(null);
  const go = (to: string) => void navigate(to, { replace: true });
  const follow = useEffectEvent(async () => {
    const item = await call(api.GET("/tags/{code}", { params: { path: { code } } }));
    const order = () => go(`${orderPath({ id: item.order_id })}?find=${item.tag}`);
    const underWay = item.state === "in-progress" || item.state === "in-review";
    if (underWay && item.session_id && can("read")) go(sessionPath({ id: item.session_id }));
    else if (item.state !== "received" || !can("calibrate")) order();
    else if (!(await openBench(item, go))) order();
  });
  const followed = useRef(false);
  useEffect(() => {
    if (!followed.current) follow().catch(setError);
    followed.current = true;
  }, []);
  return <Page title={t("opening")}>{error ? <ErrorAlert error={error} /> : <Loading />}</Page>;
}
