import { Badge, Button } from "@mantine/core";
import { Link } from "react-router";
import { can, useGet } from "@/api";
import { common, formatDate } from "@/i18n";
import { DataTable, Empty, Loaded, Section, To } from "@/kit";
import { VerdictBadge } from "@/results";
import { describeItem } from "@/vocabulary";
import { orderColumns, orderPath } from "../orders/OrderList";
import { t } from "./messages";

const MOST = 8;

export function Found({ q }: { q: string }) {
  const query = useGet("/search", { query: { q, limit: MOST } }, { keepPrevious: true });
  // The digits under a tag's QR code, for when there is no scanner.
  const code = q.replaceAll(" ", "");
  const tagged = useGet(
    "/tags/{code}",
    { path: { code } },
    { enabled: /^\d{13}$/.test(code) },
  ).data;
  const heading = (
    list: "customers" | "instruments" | "certificates" | "work-orders",
    count: number,
  ) => ({
    flush: true,
    title: t(list),
    actions: count === MOST && <To to={`/${list}?${new URLSearchParams({ q })}`}>{t("seeAll")}</To>,
  });
  return (
    <Loaded query={query}>
      {({ customers, instruments, certificates, work_orders: orders }) => (
        <>
          {!customers.length &&
            !instruments.length &&
            !certificates.length &&
            !orders.length &&
            !tagged && <Empty>{t("nothing", { q })}</Empty>}
          {tagged && (
            <Section title={t("tag")}>
              <To to={`/t/${tagged.tag}`}>{tagged.name}</To>
            </Section>
          )}
          {orders.length > 0 && (
            <Section {...heading("work-orders", orders.length)}>
              <DataTable rows={orders} to={orderPath} columns={orderColumns()} />
            </Section>
          )}
          {customers.length > 0 && (
            <Section {...heading("customers", customers.length)}>
              <DataTable
                rows={customers}
                to={({ id }) => `/customers/${id}`}
                columns={[{ header: common("name"), cell: (row) => row.name }]}
              />
            </Section>
          )}
          {instruments.length > 0 && (
            <Section {...heading("instruments", instruments.length)}>
              <DataTable
                rows={instruments}
                to={({ id }) => `/instruments/${id}`}
                columns={[
                  {
                    header: common("instrument"),
                    cell: (row) => `${row.identification} · ${describeItem(row)}`,
                  },
                  { header: t("serial"), cell: (row) => row.serial_number },
                  { header: common("customer"), cell: (row) => row.customer.name },
                  can("calibrate") && {
                    cell: ({ id }) => (
                      <Button
                        component={Link}
                        to={`/calibrations/new?instrument=${id}`}
                        variant="light"
                        size="compact-sm"
                      >
                        {t("calibrate")}
                      </Button>
                    ),
                  },
                ]}
              />
            </Section>
          )}
          {certificates.length > 0 && (
            <Section {...heading("certificates", certificates.length)}>
              <DataTable
                rows={certificates}
                to={({ id }) => `/certificates/${id}`}
                columns={[
                  {
                    header: common("certificate"),
                    nowrap: true,
                    cell: ({ number, status, verdict }) => (
                      <>
                        {number} {status !== "valid" && <Badge color="gray">{t(status)}</Badge>}
                        {status === "valid" && verdict && <VerdictBadge verdict={verdict} />}
                      </>
                    ),
                  },
                  { header: common("instrument"), cell: (row) => row.instrument.identification },
                  { header: common("customer"), cell: (row) => row.customer.name },
                  {
                    header: common("date"),
                    nowrap: true,
                    cell: (row) => formatDate(row.issued_on),
                  },
                ]}
              />
            </Section>
          )}
        </>
      )}
    </Loaded>
  );
}
