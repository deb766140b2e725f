import { Alert, Box, Button, Group, Stack, Text } from "@mantine/core";
import { useInfiniteQuery } from "@tanstack/react-query";
import { api, call, can, type Schema } from "@/api";
import { common, formatDate, useLanguage } from "@/i18n";
import {
  confirmAction,
  DataTable,
  Loaded,
  openDialog,
  Section,
  To,
  Detail,
  useChosen,
} from "@/kit";
import { describeItem } from "@/vocabulary";
import { CertificateBadge } from "../certificates/CertificateList";
import { t } from "./messages";
import { Outcome, type Affected } from "./Outcome";

type Row = Affected & { id: string };
type Started = Schema<"ImpactAmendments">;

const MOST_AT_ONCE = 50;

const mayAmend = (row: Row) =>
  row.may_amend && (row.outcome !== "not-recomputed" || row.problems.length > 0);

const showStarted = ({ amendments }: Started) =>
  openDialog(t("started"), (close) => (
    <Stack gap="sm">
      {amendments.map(({ certificate, session, changes, problems }) => (
        <div key={session.id}>
          <Text size="sm" fw={500} onClick={close}>
            <To to={`/calibrations/${session.id}`}>
              {t("openDraft", { number: certificate.number })}
            </To>
          </Text>
          <Text size="xs" c="dimmed" lineClamp={4} style={{ whiteSpace: "pre-line" }}>
            {changes}
          </Text>
          <Text size="xs" c="red">
            {problems.map(({ message }) => message).join(" ")}
          </Text>
        </div>
      ))}
      <Group justify="flex-end">
        <Button variant="default" onClick={close}>
          {common("close")}
        </Button>
      </Group>
    </Stack>
  ));

interface Props {
  standardId: string;
  question: Schema<"ImpactIn">;
  onStarted: (started: Started) => void;
}

export function AffectedList({ standardId, question, onStarted }: Props) {
  const path = { id: standardId };
  const pages = useInfiniteQuery({
    queryKey: ["impact", standardId, question, useLanguage()],
    queryFn: ({ pageParam: cursor, signal }) =>
      call(
        api.POST("/standards/{id}/impact", {
          params: { path, query: { cursor } },
          body: question,
          signal,
        }),
      ),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next ?? undefined,
    refetchOnWindowFocus: false,
  });
  const [first] = pages.data?.pages ?? [];
  const rows = (pages.data?.pages ?? [])
    .flatMap((page) => page.items)
    .map((affected): Row => ({ ...affected, id: affected.certificate.id }));
  const chosen = useChosen<Row>((row) => row.certificate.number, mayAmend);
  const changing = rows.filter((row) => mayAmend(row) && row.outcome !== "none");
  const amends = can("amend") && rows.some(mayAmend);
  const count = chosen.rows.length;
  const start = () =>
    confirmAction({
      title: t("start", { count }),
      message: [
        t("startHelp", { numbers: chosen.rows.map((row) => row.certificate.number).join(", ") }),
        question.standard_certificate &&
          t("storesTyped", { number: question.standard_certificate.number }),
      ]
        .filter(Boolean)
        .join(" "),
      confirm: t("start", { count }),
      reason: t("why"),
      action: (reason) =>
        call(
          api.POST("/standards/{id}/impact/amendments", {
            params: { path },
            body: { ...question, reason, certificate_ids: chosen.rows.map(({ id }) => id) },
          }),
        ),
      onDone: (started) => {
        chosen.set([]);
        onStarted(started);
        showStarted(started);
      },
    });
  return (
    <Loaded query={{ ...pages, data: first }}>
      {({ total, submitted }) => (
        <>
          {submitted.length > 0 && (
            <Alert color="yellow" role="note">
              <Group gap="xs" style={{ rowGap: 0 }}>
                {t("submitted")}
                {submitted.map(({ id, name }) => (
                  <To key={id} to={`/calibrations/${id}`}>
                    {name}
                  </To>
                ))}
              </Group>
            </Alert>
          )}
          <Section
            flush
            title={total ? t("found", { count: total }) : undefined}
            description={
              rows.every((row) => !row.changes && !row.problems.length) && t("noCorrection")
            }
            actions={
              amends && (
                <>
                  {changing.length > 0 && (
                    <Button
                      variant="default"
                      onClick={() => chosen.set(changing.slice(0, MOST_AT_ONCE))}
                    >
                      {t("tickChanged")}
                    </Button>
                  )}
                  <Button disabled={!count} onClick={start}>
                    {count ? t("start", { count }) : t("startNone")}
                  </Button>
                </>
              )
            }
          >
            <DataTable
              rows={rows}
              empty={t("nobody")}
              columns={[
                amends && chosen.column,
                {
                  header: common("certificate"),
                  nowrap: true,
                  cell: ({ certificate: { id, number, status } }) => (
                    <Stack gap={2} align="flex-start">
                      <To to={`/certificates/${id}`}>{number}</To>
                      {status !== "valid" && <CertificateBadge status={status} />}
                    </Stack>
                  ),
                },
                {
                  header: t("calibration"),
                  cell: ({ certificate, reliances }) => (
                    <>
                      {formatDate(certificate.calibrated_on)}
                      <Detail>
                        {[...new Set(reliances.map((one) => one.standard_certificate.number))].join(
                          ", ",
                        )}
                      </Detail>
                    </>
                  ),
                },
                {
                  header: common("instrument"),
                  width: "27%",
                  cell: ({ certificate: { instrument, customer } }) => (
                    <>
                      {instrument.identification} · {describeItem(instrument)}
                      <Detail>{customer.name}</Detail>
                    </>
                  ),
                },
                { header: t("change"), width: "42%", cell: (row) => <Outcome affected={row} /> },
              ]}
            />
            {pages.hasNextPage && (
              <Box ta="center" pb="xs">
                <Button
                  variant="subtle"
                  size="compact-sm"
                  loading={pages.isFetchingNextPage}
                  onClick={() => pages.fetchNextPage()}
                >
                  {t("more")}
                </Button>
              </Box>
            )}
          </Section>
        </>
      )}
    </Loaded>
  );
}
