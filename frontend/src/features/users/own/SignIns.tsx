import { Badge, Button } from "@mantine/core";
import { api, call, useAction, useGet } from "@/api";
import { formatDateTime, MISSING } from "@/i18n";
import { DataTable, Loaded, Section } from "@/kit";
import { t as users } from "../messages";
import { t } from "./messages";

export function SignIns() {
  const list = useGet("/auth/sign-ins");
  const endOthers = useAction(() => call(api.DELETE("/auth/sign-ins")));
  const end = useAction((id: string) =>
    call(api.DELETE("/auth/sign-ins/{id}", { params: { path: { id } } })),
  );
  return (
    <Section
      flush
      title={t("signIns")}
      actions={
        list.data?.some((each) => !each.current) && (
          <Button size="xs" variant="default" onClick={() => endOthers.mutate()}>
            {t("endOthers")}
          </Button>
        )
      }
    >
      <Loaded query={list}>
        {(rows) => (
          <DataTable
            cards
            rows={rows}
            columns={[
              { header: t("device"), cell: (row) => row.device ?? MISSING },
              { header: t("address"), cell: (row) => row.client_address ?? MISSING },
              { header: t("since"), cell: (row) => formatDateTime(row.created_at) },
              { header: users("lastSeen"), cell: (row) => formatDateTime(row.last_seen_at) },
              {
                cell: ({ id, current }) =>
                  current ? (
                    <Badge color="green">{t("current")}</Badge>
                  ) : (
                    <Button
                      variant="subtle"
                      color="red"
                      size="compact-xs"
                      onClick={() => end.mutate(id)}
                    >
                      {t("end")}
                    </Button>
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
