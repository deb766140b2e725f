import { Box, Stack } from "@mantine/core";
import { can, useGet } from "@/api";
import { common } from "@/i18n";
import { DataTable, Detail, Loaded, Note, Section, To } from "@/kit";
import { MailState, timeOf, type Brief } from "./MailState";
import { mailKindName, t } from "./messages";

const misaddressed = ({ status, attempts }: Brief) =>
  status === "failed" && ["refused", "bad-address"].includes(attempts.at(-1)?.outcome ?? "");

/** What was sent or refused, for one order or one customer. */
export function MailSent({ of }: { of: { work_order_id: string } | { customer_id: string } }) {
  const query = useGet("/mail/status", { query: of }, { refetchInterval: 15_000 });
  return (
    <Loaded query={query}>
      {({ has_server, sending, to, messages }) => {
        const on = sending.includes("received") || sending.includes("certificates-ready");
        const why = !has_server ? "noServer" : !on ? "turnedOff" : !to ? "noAddress" : "goesTo";
        return (
          <Section flush title={t("title")}>
            <Stack gap={4}>
              <Box px="sm" pb={messages.length ? 0 : "sm"}>
                <Note>
                  {t(why, { to: to ?? "" })} {messages.some(misaddressed) && t("correctIt")}
                  {!has_server && can("administer") && <To to="/mail">{t("setUp")}</To>}
                </Note>
              </Box>
              {messages.length > 0 && (
                <DataTable
                  rows={messages}
                  columns={[
                    { header: common("date"), cell: timeOf },
                    {
                      header: t("message"),
                      cell: (mail) => (
                        <>
                          {mailKindName(mail.kind)}
                          <Detail>{mail.to}</Detail>
                        </>
                      ),
                    },
                    {
                      header: common("status"),
                      width: "45%",
                      cell: (mail) => <MailState mail={mail} />,
                    },
                  ]}
                />
              )}
            </Stack>
          </Section>
        );
      }}
    </Loaded>
  );
}
