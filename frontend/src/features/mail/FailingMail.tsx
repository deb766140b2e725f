import { Alert } from "@mantine/core";
import { useGet } from "@/api";
import { To } from "@/kit";
import { mailKindName, t } from "./messages";

const MOST_LISTED = 5;

/** Recent mail to customers that did not get through. Without any, it shows nothing. */
export function FailingMail() {
  const failing = useGet("/mail/status").data?.messages ?? [];
  if (!failing.length) return null;
  return (
    <Alert color="yellow" role="note" title={t("failing", { count: failing.length })}>
      {failing
        .slice(0, MOST_LISTED)
        .map(({ id, name, kind, work_order_id, customer_id, attempts }) => (
          <div key={id}>
            <To
              to={
                work_order_id
                  ? `/work-orders/${work_order_id}`
                  : `/customers/${customer_id}?tab=mail`
              }
            >
              {name} · {mailKindName(kind)}
            </To>
            : {attempts.at(-1)?.message}
          </div>
        ))}
    </Alert>
  );
}
